//! A real proxy with its file from `examples/proxies`, started by the command in the manual.

use std::process::Command;

use super::program::{Program, TOOLS, free_port};
use super::{Folder, Site};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Nginx,
    DebiansCaddy,
    Caddy,
    Traefik,
    Envoy,
}

pub struct Proxy {
    pub url: String,
    pub port: u16,
    pub site: Site,
    kind: Kind,
    app_port: u16,
    program: Option<(Program, Folder)>,
}

impl Proxy {
    pub async fn start(kind: Kind, app_port: u16, settings: &str) -> Self {
        Self::with_file(kind, app_port, settings, None).await
    }

    /// `path` names another file than the usual one, from the root of the repository.
    pub async fn with_file(kind: Kind, app_port: u16, settings: &str, path: Option<&str>) -> Self {
        let port = free_port();
        let url = format!("http://localhost:{port}");
        let own =
            format!("base_url = '{url}/accounts'\nhome_url = '/'\ntrusted_proxies = ['127.0.0.1']");
        let site = Site::with(&format!("{own}\n{}", settings.replace("$PROXY", &url))).await;
        let mut proxy = Self { url, port, site, kind, app_port, program: None };
        proxy.restart_with(path).await;
        proxy
    }

    pub async fn restart_with(&mut self, path: Option<&str>) {
        self.program = None;
        let (kind, port, folder) = (self.kind, self.port, Folder::new());
        let with_ports =
            |text: &str| super::program::with_ports(text, [port, self.app_port, self.site.port()]);
        let (name, file) = match kind {
            Kind::Nginx => ("nginx", "nginx.conf"),
            Kind::DebiansCaddy | Kind::Caddy => ("caddy", "Caddyfile"),
            Kind::Traefik => ("traefik", "traefik-routes.yml"),
            Kind::Envoy => ("envoy", "envoy.yaml"),
        };
        let path = path.map_or(format!("examples/proxies/{file}"), Into::into);
        let example =
            std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        std::fs::write(folder.join(file), with_ports(&example)).unwrap();

        let line = match kind {
            Kind::Nginx => nginx_of_its_own(&folder),
            _ => {
                let mut quoted = include_str!("../../docs/proxies.md").split('`');
                with_ports(quoted.find(|text| text.starts_with(&format!("{name} "))).unwrap())
            }
        };
        let mut command = Command::new(match kind {
            Kind::Nginx | Kind::DebiansCaddy => name.into(),
            Kind::Caddy | Kind::Traefik => format!("{TOOLS}/tools/bin/{name}"),
            Kind::Envoy => format!("{TOOLS}/python/bin/{name}"),
        });
        command.args(line.split(' ').skip(1)).current_dir(folder.join(""));
        command.envs(["XDG_CONFIG_HOME", "XDG_DATA_HOME"].map(|name| (name, folder.join(""))));
        let program = Program::start(&mut command, &folder, port).await;
        // Traefik listens before it has read its routes.
        let browser = super::Browser::new(&self.url);
        super::eventually("the routes", async || {
            (browser.get("/accounts/healthz").await.status == 200).then_some(())
        })
        .await;
        self.program = Some((program, folder));
    }
}

/// Includes the file as the system's own `nginx.conf` would.
fn nginx_of_its_own(folder: &Folder) -> String {
    let temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
        .map(|kind| format!("{kind}_temp_path {kind};"))
        .concat();
    let whole = format!(
        "daemon off; pid pid; events {{}} http {{ access_log off; {temporary} include nginx.conf; }}"
    );
    std::fs::write(folder.join("main.conf"), whole).unwrap();
    format!("nginx -e stderr -c main.conf -p {}", folder.join("").display())
}
