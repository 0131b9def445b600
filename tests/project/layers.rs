//! The layout of the source, as `docs/architecture.md` draws it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::{files, read, root};

type Module = Vec<String>;

/// Within a folder, an entry may use those of later lines only. All others come after these.
const LAYERS: [(&str, &[&[&str]]); 2] = [
    (
        "",
        &[
            &["cli", "fuzz"],
            &["import"],
            &["api"],
            &["web"],
            &["jobs"],
            &["flows"],
            &["rules"],
            &["store", "mail", "outbound", "devise", "assets"],
            &["crypto"],
        ],
    ),
    (
        "web",
        &[
            &["routes"],
            &["admin", "admin_api"],
            &["pages"],
            &["token_api", "oidc"],
            &["check"],
            &["http"],
        ],
    ),
];

/// What `lib.rs` defines or hands on from `api`.
const OF_THE_API: [&str; 7] =
    ["Doorstep", "Builder", "Guard", "Rule", "Admin", "CurrentAccount", "OptionalAccount"];

fn module_of(file: &Path) -> Module {
    let path = file.strip_prefix(root().join("src")).unwrap().with_extension("");
    path.iter().map(|part| part.to_str().unwrap().to_owned()).filter(|part| part != "mod").collect()
}

/// Without comments and unit tests.
fn code_of(file: &Path) -> String {
    let text = read(file);
    let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
    lines.map(str::trim).filter(|line| !line.starts_with("//")).collect::<Vec<_>>().join(" ")
}

/// Every path that begins with `crate` or `super`, made absolute.
fn paths_in(code: &str, own: &Module) -> Vec<Module> {
    let is_in_a_path = |c: char| c.is_alphanumeric() || "_:".contains(c);
    let starts = ["crate::", "super::"].into_iter().flat_map(|start| code.match_indices(start));
    let starts = starts.map(|(at, _)| at).filter(|&at| !code[..at].ends_with(is_in_a_path));
    let written = starts.flat_map(|at| {
        let stem = code[at..].split(|c| !is_in_a_path(c)).next().unwrap();
        let list = code[at + stem.len()..].strip_prefix('{').filter(|_| stem.ends_with("::"));
        let ends = list.map_or("", |list| list.split('}').next().unwrap()).split(',');
        ends.map(move |end| format!("{stem}{}", end.trim()))
    });
    let absolute = |path: String| {
        path.split("::").fold(own.clone(), |mut module, part| {
            match part {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                _ if module.is_empty() && OF_THE_API.contains(&part) => module.push("api".into()),
                _ => module.push(part.into()),
            }
            module
        })
    };
    written.map(absolute).collect()
}

/// For each folder, which of its entries uses which.
fn imports() -> BTreeMap<String, BTreeSet<(String, String)>> {
    let mut imports: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for file in files(&root().join("src"), "rs").iter().filter(|file| !file.ends_with("lib.rs")) {
        let own = module_of(file);
        for used in paths_in(&code_of(file), &own) {
            let shared = own.iter().zip(&used).take_while(|(one, other)| one == other).count();
            if let (Some(from), Some(to)) = (own.get(shared), used.get(shared)) {
                imports
                    .entry(own[..shared].join("/"))
                    .or_default()
                    .insert((from.clone(), to.clone()));
            }
        }
    }
    imports
}

#[test]
fn imports_point_down() {
    let imports = imports();
    for (folder, layers) in LAYERS {
        let depth = |name: &str| {
            layers.iter().position(|layer| layer.contains(&name)).unwrap_or(layers.len())
        };
        let is_layered = |name: &str| folder.is_empty() || depth(name) < layers.len();
        let climbs = |(from, to): &&(String, String)| is_layered(from) && depth(to) < depth(from);
        assert!(imports[folder].len() > 15);
        let climbing: Vec<_> = imports[folder].iter().filter(climbs).collect();
        assert!(climbing.is_empty(), "in src/{folder}: {climbing:?}");
    }
}

#[test]
fn no_file_or_folder_is_in_an_import_circle() {
    let mut circles = Vec::new();
    for (folder, edges) in imports() {
        let starts = BTreeSet::from_iter(edges.iter().map(|(from, _)| from));
        for start in starts {
            let (mut ways, mut seen) = (vec![vec![start]], BTreeSet::new());
            while let Some(way) = ways.pop() {
                for (_, to) in
                    edges.iter().filter(|(from, to)| from == way[way.len() - 1] && seen.insert(to))
                {
                    let way = [&way[..], &[to]].concat();
                    if to == start {
                        circles.push(format!("in src/{folder}: {way:?}"))
                    } else {
                        ways.insert(0, way)
                    }
                }
            }
        }
    }
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn handlers_change_accounts_only_through_flows() {
    for file in files(&root().join("src/web"), "rs") {
        for call in [".transact(", "access::grant(", "accounts::hold("] {
            assert!(!code_of(&file).contains(call), "{}: {call}", file.display());
        }
    }
}

#[test]
fn handlers_read_only_through_flows_and_rules() {
    for file in files(&root().join("src/web"), "rs") {
        assert!(!code_of(&file).contains(".connection()"), "{}", file.display());
    }
}

#[test]
fn every_folder_can_be_read_at_a_glance() {
    let mut folders = ["src", "templates", "tests"].map(|name| root().join(name)).to_vec();
    while let Some(folder) = folders.pop() {
        let entries: Vec<_> =
            folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
        assert!(entries.len() <= 24, "{} has {} entries", folder.display(), entries.len());
        folders
            .extend(entries.into_iter().filter(|entry| entry.is_dir() && !entry.ends_with("npm")));
    }
}
