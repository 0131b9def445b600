//! What must hold for any input to our parsers. `.ci/fuzz` and a property test call these.

use std::io::Cursor;
use std::sync::Arc;
use std::sync::LazyLock;

use serde_json::Value;
use url::Url;

use crate::Config;
use crate::config::AllowedRedirect;
use crate::crypto::jwt::Jwt;
use crate::crypto::keyring::Keyring;
use crate::crypto::routable::Routing;
use crate::crypto::sealed;
use crate::devise;
use crate::email_address::EmailAddress;
use crate::flows::oidc::parameters::Parameters;
use crate::flows::oidc::register;
use crate::import::table;
use crate::import::table::values::{self, DateOrder};
use crate::import::{self, Flags, Mapping, sources};
use crate::rules::Core;
use crate::rules::oidc::redirect_uri;
use crate::rules::return_to::ReturnTo;
use crate::system::clock::SystemClock;
use crate::system::clock::Time;

pub type Check = fn(&[u8]);

pub const PARSERS: [(&str, Check); 9] = [
    ("sealed", sealed_token),
    ("routable", routable_token),
    ("address", address),
    ("redirect", redirect_target),
    ("rails", devise::read_as_every_layer),
    ("table", import_table),
    ("cell", import_cell),
    ("oauth", oauth_request),
    ("rows", import_rows),
];

/// Takes the input as a token, and as changes to a sound one.
fn sealed_token(input: &[u8]) {
    static KEYS: LazyLock<Keyring> = LazyLock::new(|| Keyring::new(&"fuzz".into(), &[]));
    let open = |token: &[u8]| {
        sealed::open::<Value>(&KEYS, "fuzz", &String::from_utf8_lossy(token), Time::UNIX_EPOCH)
    };
    assert!(open(input).is_err());
    for seal in [sealed::encrypt, sealed::sign] {
        let sound = seal(&KEYS, "fuzz", &"value", sealed::NEVER).unwrap().into_bytes();
        let mut token = sound.clone();
        for &[place, byte] in input.as_chunks().0 {
            let place = usize::from(place) % (token.len() + 1);
            match byte {
                0 => token.truncate(place),
                _ if place == token.len() => token.push(byte),
                _ => token[place] = byte,
            }
        }
        assert_eq!(open(&token).is_ok(), token == sound);
    }
}

fn routable_token(input: &[u8]) {
    let text = String::from_utf8_lossy(input);
    // With its checksum, or the fuzzer would never get past that.
    for token in [text.to_string(), format!("{text}{}", crate::crypto::routable::checksum(&text))] {
        if let Ok(routing) = Routing::decode(&token)
            && let Ok(again) = routing.generate("prefix-")
        {
            assert_eq!(Routing::decode(&again), Ok(routing));
        }
    }
}

fn oauth_request(input: &[u8]) {
    let (text, sent) = (String::from_utf8_lossy(input), Parameters::parse(input));
    assert_eq!(Parameters::parse(sent.to_query().as_bytes()).to_query(), sent.to_query());
    assert!(Jwt::parse(&text).is_none_or(|jwt| !jwt.is_signed_by(&jwt.header)));
    assert!(register::document_url(&text).is_none_or(|url| url.as_str() == text));
    let asked = format!("http://localhost{text}");
    if redirect_uri::is_among(&["http://localhost/back".into()], &asked) {
        let url = Url::parse(&asked).unwrap();
        assert_eq!((url.host_str(), url.path()), (Some("localhost"), "/back"));
    }
}

fn address(input: &[u8]) {
    if let Ok(address) = EmailAddress::parse(&String::from_utf8_lossy(input)) {
        assert_eq!(EmailAddress::parse(address.as_str()).unwrap(), address);
        let mailbox: lettre::message::Mailbox = address.as_str().parse().unwrap();
        assert_eq!((mailbox.name, mailbox.email.to_string()), (None, address.to_string()));
    }
}

fn redirect_target(input: &[u8]) {
    let base = Url::parse("https://a.test/in/").unwrap();
    let allowed = ["https://b.test/c", "https://*.d.test"]
        .map(|entry| AllowedRedirect::try_from(entry.to_owned()).unwrap());
    if let Some(target) = ReturnTo::check(&base, &allowed, &String::from_utf8_lossy(input)) {
        actix_web::http::header::HeaderValue::try_from(target.as_str()).unwrap();
        let reached = base.join(target.as_str()).unwrap();
        let is_allowed = match reached.host_str().unwrap() {
            "a.test" => true,
            "b.test" => reached.path().split('/').nth(1) == Some("c"),
            host => host.ends_with(".d.test"),
        };
        assert!(is_allowed && reached.scheme() == "https" && reached.port().is_none());
    }
}

fn import_table(input: &[u8]) {
    // The search for a header is slow, so most inputs get one.
    let (delimiter, header) = match input.len() % 16 {
        0 => (None, &b""[..]),
        1..5 => (Some(','), &b"{\"id\": 1}\n"[..]),
        _ => (Some(','), &b"id,a\n"[..]),
    };
    let file = Box::new(Cursor::new([header, input].concat()));
    let (options, is_header) =
        (table::Options { delimiter, encoding: None }, |names: &[String]| {
            names.contains(&"id".into())
        });
    let Ok(mut table) = table::open(file, &options, is_header) else {
        return;
    };
    let mut rows = 0;
    while let Ok(Some(row)) = table.next_row() {
        assert!(rows <= input.len(), "the reader does not advance");
        rows += 1;
        let cells =
            row.iter().flat_map(|row| (0..table.columns().len()).filter_map(|at| row.get(at)));
        assert!(cells.count() <= input.len() + 1);
    }
}

/// The first byte picks a source. Files are separated by form feeds.
fn import_rows(input: &[u8]) {
    static CORE: LazyLock<Core> = LazyLock::new(|| {
        let toml = "database_url = 'postgres://nobody@/none'\nsecret_keys = ['a key for fuzzing that is long enough']\nmail.dir = 'none'\norgs.create = 'anyone'";
        let settings = Config::from_toml(toml).unwrap().0;
        let url = settings.database_url.clone().unwrap();
        Core::unconnected(settings, &url, Arc::new(SystemClock), Default::default()).unwrap()
    });
    const SECRETS: &str = r#"{"secret": "s", "secret_key": "k", "APP_KEY": "0123456789abcdef0123456789abcdef",
        "base64_signer_key": "AAAAAAAAAAAAAAAAAAAAAA==", "base64_salt_separator": "Bw==", "rounds": 8, "mem_cost": 14}"#;
    let Some((&choice, input)) = input.split_first() else { return };
    let system = sources::SYSTEMS.get(usize::from(choice) % 9).copied();
    let flags = Flags { map: &[], keep: &[], lock_if: &[], ignore: &[] };
    let options = &import::Options {
        mapping: Mapping::new(system.map(|system| system.fields()), flags, Vec::new()).unwrap(),
        export: sources::Options {
            secrets: sources::Secrets::parse(SECRETS).unwrap(),
            ..Default::default()
        },
        ..Default::default()
    };
    let open = |bytes: &[u8]| Box::new(Cursor::new(bytes.to_vec()));
    let files = Vec::from_iter(
        input.split(|&byte| byte == 12).take(4).map(|bytes| Ok((String::new(), open(bytes) as _))),
    );
    let batch = match system {
        Some(system) => sources::rehearse(&CORE, system, Box::new(files.into_iter()), options).ok(),
        None => {
            let (sender, mut batches) = tokio::sync::mpsc::channel(1000);
            import::rails::all(&CORE, open(input), options, &sender)
                .ok()
                .and_then(|_| batches.try_recv().ok())
        }
    };
    for list in batch.into_iter().flat_map(|batch| [batch.accounts, batch.extras, batch.rejects]) {
        // Postgres would refuse the whole batch for one.
        assert!(!list.replace("\\\\", "").contains("\\u0000"), "a zero byte in {list}");
    }
}

fn import_cell(input: &[u8]) {
    let cell = &*String::from_utf8_lossy(input);
    let _ = (values::key(cell), values::exact_key(cell), values::flag(cell));
    let ordered =
        [DateOrder::DayFirst, DateOrder::MonthFirst].map(|order| values::time(cell, Some(order)));
    let unordered = values::time(cell, None);
    assert!(unordered.is_err() || ordered.contains(&unordered));
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn no_parser_breaks_its_promise(
            input in "(id,a\n|dse1|/|https://b.test/c|a@b.|\u{4}\u{8})[ -~\n\0é]{0,40}"
        ) {
            for (_, check) in super::PARSERS {
                check(input.as_bytes());
            }
        }
    }
}
