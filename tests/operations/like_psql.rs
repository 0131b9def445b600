//! One table of connection strings, given to `psql` and to Doorstep, against a Postgres with TLS.

use std::os::unix::process::CommandExt;
use std::process::Command;

use nix::unistd::{User, geteuid};

use crate::support::postgres::as_admin;
use crate::support::program::{Program, free_port};
use crate::support::*;

/// Each role gets in one way only, so getting in shows how the connection was made.
const ACCESS: &str = "local all all trust
hostssl all secure,\"a@b.example\" 127.0.0.1/32 scram-sha-256
hostnossl all plain 127.0.0.1/32 scram-sha-256
hostssl all holder 127.0.0.1/32 cert";

/// As Postgres' manual makes them: the server's is of version 1, with its name in the subject.
const CERTIFICATES: &str = "key='-nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256'
for name in root other; do openssl req -x509 $key -subj /CN=$name -keyout $name.key -out $name.crt; done
openssl req -x509 $key -subj /CN=localhost -keyout self.key -out self.crt
echo subjectAltName=DNS:db.example > named.ext
for name in localhost holder named; do
  openssl req -new $key -subj /CN=${name/named/localhost} -keyout $name.key |
    openssl x509 -req -CA root.crt -CAkey root.key -out $name.crt $(test $name = named && echo -extfile named.ext)
done
mkdir -p home/.postgresql; cp other.crt home/.postgresql/root.crt
echo 'localhost:*:*:secure:p?w\\:d' > pgpass; chmod 600 pgpass *.key
printf '[db]\\nhost=localhost\\nuser=plain\\nsslmode=require\\n' > services";

/// Whether it connects, the environment, and the string. `@@` stands for the host, port and database.
const CASES: [(bool, &str, &str); 33] = [
    (true, "", "postgres://secure:p?w:d@@?sslmode=require"),
    (false, "", "postgres://plain:p?w:d@@?sslmode=require"),
    (false, "", "postgres://plain:p?w:d@@?ssl%6dode=require"),
    (false, "", "postgres://plain:p?w:d@@?ssl=true"),
    (false, "", "postgres://plain:p?w:d@@?slmode=require"),
    (false, "PGSSLMODE=require", "postgres://plain:p?w:d@@"),
    (false, "PGREQUIRESSL=1", "postgres://plain:p?w:d@@"),
    (false, "PGSSLMODE=verify-full", "postgres://secure:p?w:d@@"),
    (true, "PGSSLMODE=require", "postgres://plain:p?w:d@@?sslmode=disable"),
    (true, "", "postgres://plain:p?w:d@@"),
    (true, "", "postgresql://secure:p%3Fw%3Ad@@?sslmode=allow"),
    (true, "PGPASSWORD=p?w:d", "postgres://secure@@?gssencmode=disable&connect_timeout=20"),
    (false, "PGPASSWORD=p?w:d", "postgres://secure@@?gssencmode=require"),
    (true, "PGPASSFILE=pgpass", "postgres://secure@@?channel_binding=require"),
    (true, "", "postgres://localhost:PORT/postgres?user=a@b.example&password=p?w:d"),
    (false, "", "postgres://localhost:PORT?user=a@b.example&password=p?w:d"),
    (false, "", "postgres://secure:7654321/p?w:d@@"),
    (true, "PGHOST=localhost PGPORT=PORT PGUSER=secure PGPASSWORD=p?w:d", "postgres:///postgres"),
    (
        true,
        "",
        "host=localhost port=PORT dbname=postgres user=secure password='p?w:d' sslmode = require",
    ),
    (false, "PGSERVICEFILE=services", "service=db port=PORT dbname=postgres password=p?w:d"),
    (
        true,
        "PGSERVICEFILE=services",
        "service=db port=PORT dbname=postgres password=p?w:d user=secure",
    ),
    (true, "", "postgres://holder@@?sslcert=holder.crt&sslkey=holder.key"),
    (true, "", "postgres://secure:p?w:d@@?sslmode=require&ssl_max_protocol_version=TLSv1.2"),
    (true, "", "postgres://secure:p?w:d@@?sslmode=verify-full&sslrootcert=root.crt"),
    (false, "", "postgres://secure:p?w:d@@?sslmode=verify-ca&sslrootcert=other.crt"),
    (false, "HOME=home", "postgres://secure:p?w:d@@?sslmode=require"),
    (
        true,
        "PGSSLROOTCERT=root.crt",
        "postgres://secure:p?w:d@127.0.0.1:PORT/postgres?sslmode=verify-ca",
    ),
    (
        false,
        "PGSSLROOTCERT=root.crt",
        "postgres://secure:p?w:d@127.0.0.1:PORT/postgres?sslmode=verify-full",
    ),
    (
        true,
        "",
        "postgres://secure:p?w:d@@?hostaddr=127.0.0.1&sslmode=verify-full&sslrootcert=root.crt",
    ),
    (true, "", "postgres://secure:p?w:d@@?target_session_attrs=primary"),
    (false, "", "postgres://secure:p?w:d@@?target_session_attrs=standby"),
    (true, "", "postgres://secure:p?w:d@@?target_session_attrs=prefer-standby"),
    (
        true,
        "",
        "postgres://secure:p?w:d@127.0.0.1:STALLED,localhost:PORT/postgres?connect_timeout=2",
    ),
];

struct Postgres {
    port: u16,
    /// Takes connections, and says nothing.
    stalled: std::net::TcpListener,
    bin: String,
    _program: Program,
    folder: Folder,
}

impl Postgres {
    async fn start(certificate: &str) -> Self {
        let (port, folder) = (free_port(), Folder::new());
        let bin = as_admin("SELECT setting FROM pg_config WHERE name = 'BINDIR'").await.concat();
        let owner = User::from_name("nobody")
            .unwrap()
            .filter(|_| geteuid().is_root())
            .map_or(geteuid(), |user| user.uid);
        nix::unistd::chown(&folder.join(""), Some(owner), None).unwrap();
        let script = |text: &str| {
            let mut bash = Command::new("bash");
            bash.args(["-ec", text]).current_dir(folder.join("")).uid(owner.as_raw());
            bash
        };
        let roles = ["secure", "plain", "holder", "\"a@b.example\""]
            .map(|role| format!("CREATE ROLE {role} LOGIN SUPERUSER PASSWORD 'p?w:d';"));
        let prepare = format!(
            "{CERTIFICATES}\n{bin}/initdb --no-sync -U admin data; cat > data/pg_hba.conf <<'END'\n{ACCESS}\nEND
            {bin}/postgres --single -D data -c password_encryption=scram-sha-256 postgres <<'END'\n{}\nEND",
            roles.join("\n")
        );
        let prepared = script(&prepare).output().unwrap();
        assert!(prepared.status.success(), "{}", String::from_utf8_lossy(&prepared.stderr));
        let tls = format!(
            "-l -c ssl_ca_file=../root.crt -c ssl_cert_file=../{certificate}.crt -c ssl_key_file=../{certificate}.key"
        );
        let mut server =
            script(&format!("exec {bin}/postgres -D data -F -h 127.0.0.1 -p {port} -k $PWD {tls}"));
        let program = Program::start(&mut server, &folder, port).await;
        eventually("Postgres", async || {
            folder.read("program.log").contains("ready to accept").then_some(())
        })
        .await;
        Self {
            port,
            stalled: std::net::TcpListener::bind("127.0.0.1:0").unwrap(),
            bin,
            _program: program,
            folder,
        }
    }

    /// Whether `psql` connects, and whether Doorstep does.
    async fn both(&self, environment: &str, text: &str) -> [bool; 2] {
        let stalled = self.stalled.local_addr().unwrap().port().to_string();
        let fill = |text: &str| {
            let text = text.replace("@@", "@localhost:PORT/postgres").replace("STALLED", &stalled);
            text.replace("PGPORT", "PG-")
                .replace("PORT", &self.port.to_string())
                .replace("PG-", "PGPORT")
        };
        let (environment, text) = (fill(&format!("HOME=nowhere {environment}")), fill(text));
        let mut variables: Vec<_> =
            environment.split_whitespace().filter_map(|pair| pair.split_once('=')).collect();
        let mut psql = Command::new(format!("{}/psql", self.bin));
        psql.args(["-wXc", "SELECT", &text])
            .env_clear()
            .envs(variables.clone())
            .current_dir(self.folder.join(""));
        variables.extend([("DATABASE_URL", &*text), ("DOORSTEP_SECRET_KEYS", KEY)]);
        let ours = self.folder.run(&["migrate"], &variables).await;
        let said = String::from_utf8_lossy(&ours.stderr);
        // Pieces of the passwords that no time, port or path in a message can spell.
        assert!(!said.contains("w:d") && !said.contains("7654321"), "{text}: {said}");
        println!("{text}: {said}");
        [psql.output().unwrap().status.success(), ours.status.success()]
    }
}

#[actix_web::test]
#[ignore = "needs openssl"]
async fn what_psql_takes_we_take_and_what_it_refuses_we_refuse() {
    let postgres = Postgres::start("localhost").await;
    for (connects, environment, text) in CASES {
        assert_eq!(postgres.both(environment, text).await, [connects; 2], "{environment} {text}");
    }
    let of_other_drivers = "postgres://secure:p?w:d@@?pool=5&pgbouncer=true&schema=public";
    assert_eq!(postgres.both("", of_other_drivers).await, [false, true]);
    let with_a_root = "postgres://plain:p?w:d@@?sslmode=prefer&sslrootcert=other.crt";
    assert_eq!(postgres.both("", with_a_root).await, [true, false], "psql goes on in the clear");
}

#[actix_web::test]
#[ignore = "needs openssl"]
async fn a_certificate_may_be_its_own_root_and_its_other_names_override_its_subject() {
    for (certificate, query, connects) in [
        ("self", "verify-full&sslrootcert=self.crt", true),
        ("self", "verify-ca&sslrootcert=root.crt", false),
        ("named", "verify-full&sslrootcert=root.crt", false),
        ("named", "verify-ca&sslrootcert=root.crt", true),
    ] {
        let (postgres, text) = (
            Postgres::start(certificate).await,
            format!("postgres://secure:p?w:d@@?sslmode={query}"),
        );
        assert_eq!(postgres.both("", &text).await, [connects; 2], "{certificate}: {query}");
    }
}
