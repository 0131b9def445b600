//! Reads a site's own wording, and finds at the start what would otherwise spoil a page or a mail.

use std::collections::HashMap;
use std::fmt::Display;
use std::fs;
use std::path::{Path, PathBuf};

use fluent_bundle::FluentResource;
use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};
use unic_langid::LanguageIdentifier;

use crate::config::bad_setting;
use crate::error::{Context, Error};

const SETTING: &str = "appearance.locales";

/// Each file `<language>/<name>.ftl` in the folder, with its language.
pub fn read(
    folder: &Path,
    english: &[&FluentResource],
) -> Result<Vec<(String, FluentResource)>, Error> {
    let mut all = Vec::new();
    for path in entries_of(folder)? {
        if is_fluent(&path) {
            let why = format!("{} belongs in a folder for its language, like en", path.display());
            return Err(bad_setting(SETTING, why));
        }
        if !path.is_dir() {
            continue;
        }
        let language = language_of(&path)?;
        let files = entries_of(&path)?.into_iter().filter(|file| is_fluent(file));
        let files: Vec<_> = files.map(File::parse).collect::<Result<_, _>>()?;
        check(&files, english)?;
        all.extend(files.into_iter().map(|file| (language.clone(), file.resource)));
    }
    match all.is_empty() {
        true => Err(bad_setting(SETTING, format!("{} holds no .ftl files", folder.display()))),
        false => Ok(all),
    }
}

/// Without the hidden ones, which editors and Kubernetes leave.
fn entries_of(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let doing = format!("bad setting `{SETTING}`: cannot read {}", folder.display());
    let entries: Vec<_> = fs::read_dir(folder).and_then(Iterator::collect).context(doing)?;
    let shown =
        entries.iter().filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    let mut paths: Vec<_> = shown.map(fs::DirEntry::path).collect();
    paths.sort();
    Ok(paths)
}

fn is_fluent(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ftl"))
}

fn language_of(folder: &Path) -> Result<String, Error> {
    let name = folder.file_name().unwrap_or_default().to_string_lossy();
    match name.parse::<LanguageIdentifier>() {
        Ok(tag) if tag.language.as_str().len() <= 3 => Ok(tag.to_string()),
        _ => Err(bad_setting(
            SETTING,
            format!("{} is not named for a language, like fr or pt-BR", folder.display()),
        )),
    }
}

struct File {
    path: PathBuf,
    resource: FluentResource,
}

impl File {
    fn parse(path: PathBuf) -> Result<Self, Error> {
        let bytes = fs::read(&path).context(format!("cannot read {}", path.display()))?;
        let text = str::from_utf8(&bytes)
            .map_err(|bad| bad.valid_up_to())
            .and_then(|text| text.find('\0').map_or(Ok(text), Err))
            .map_err(|at| flaw(&path, &bytes[..at], "the file must be saved as UTF-8"))?;
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        match FluentResource::try_new(text) {
            Ok(resource) => Ok(Self { path, resource }),
            Err((resource, errors)) => {
                let start = errors[0].slice.as_ref().unwrap_or(&errors[0].pos).start;
                Err(flaw(&path, &resource.source().as_bytes()[..start], &errors[0]))
            }
        }
    }

    /// `name` is a slice of this file's text.
    fn flaw_at(&self, name: &str, why: impl Display) -> Error {
        let source = self.resource.source();
        flaw(&self.path, &source.as_bytes()[..name.as_ptr().addr() - source.as_ptr().addr()], why)
    }
}

fn flaw(path: &Path, text_before: &[u8], why: impl Display) -> Error {
    let line = text_before.split(|&byte| byte == b'\n').count();
    Error::new(format!("bad wording in {}, line {line}: {why}", path.display()))
}

/// The files of one language.
fn check(files: &[File], english: &[&FluentResource]) -> Result<(), Error> {
    let originals: HashMap<_, _> =
        english.iter().flat_map(|resource| resource.entries()).filter_map(message).collect();
    let is_term = |name| {
        let mut entries = files.iter().flat_map(|file| file.resource.entries());
        entries.any(|entry| matches!(entry, Entry::Term(term) if term.id.name == name))
    };
    let mut seen = HashMap::new();
    for file in files {
        check_terms(file)?;
        for (id, pattern) in file.resource.entries().filter_map(message) {
            let given = match originals.get(id) {
                Some(original) => original.map_or(Vec::new(), references),
                None if id.starts_with("topic-") => Vec::new(),
                None => return Err(file.flaw_at(id, format!("there is no message `{id}`"))),
            };
            if let Some(other) = seen.insert(id, file.path.display()) {
                return Err(file.flaw_at(id, format!("`{id}` is in {other} already")));
            }
            let pattern = pattern.ok_or_else(|| file.flaw_at(id, format!("`{id}` has no text")))?;
            for reference in references(pattern) {
                let (name, why) = match reference {
                    Reference::Variable(name) if name != "site" && !given.contains(&reference) => {
                        (name, format!("`{id}` has no variable ${name}"))
                    }
                    Reference::Term(name) if !is_term(name) => {
                        (name, format!("there is no term -{name}"))
                    }
                    Reference::Other(name) => {
                        (name, format!("`{name}` is neither a $variable nor a -term"))
                    }
                    _ => continue,
                };
                return Err(file.flaw_at(name, why));
            }
        }
    }
    Ok(())
}

/// A term sees only the variables that it is called with.
fn check_terms(file: &File) -> Result<(), Error> {
    let in_term = |entry: &Entry<_>| {
        if let Entry::Term(term) = entry { references(&term.value) } else { Vec::new() }
    };
    for reference in file.resource.entries().flat_map(in_term) {
        if let Reference::Term(name) | Reference::Other(name) | Reference::Variable(name @ "site") =
            reference
        {
            return Err(file.flaw_at(name, format!("a term cannot use `{name}`")));
        }
    }
    Ok(())
}

fn message<'a>(entry: &'a Entry<&'a str>) -> Option<(&'a str, Option<&'a Pattern<&'a str>>)> {
    match entry {
        Entry::Message(message) => Some((message.id.name, message.value.as_ref())),
        _ => None,
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Reference<'a> {
    Variable(&'a str),
    Term(&'a str),
    /// A function or another message. Mostly it is a variable without its `$`.
    Other(&'a str),
}

fn references<'a>(pattern: &Pattern<&'a str>) -> Vec<Reference<'a>> {
    let in_element = |element: &PatternElement<&'a str>| match element {
        PatternElement::Placeable { expression } => in_expression(expression),
        PatternElement::TextElement { .. } => Vec::new(),
    };
    pattern.elements.iter().flat_map(in_element).collect()
}

fn in_expression<'a>(expression: &Expression<&'a str>) -> Vec<Reference<'a>> {
    use InlineExpression::*;
    let (inline, variants) = match expression {
        Expression::Select { selector, variants } => (selector, &variants[..]),
        Expression::Inline(inline) => (inline, &[][..]),
    };
    let mut found = match inline {
        VariableReference { id } => vec![Reference::Variable(id.name)],
        TermReference { id, .. } => vec![Reference::Term(id.name)],
        MessageReference { id, .. } | FunctionReference { id, .. } => {
            vec![Reference::Other(id.name)]
        }
        Placeable { expression } => in_expression(expression),
        StringLiteral { .. } | NumberLiteral { .. } => Vec::new(),
    };
    found.extend(variants.iter().flat_map(|variant| references(&variant.value)));
    found
}
