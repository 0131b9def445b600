//! What is wrong with a file is told with its line, and without its contents.

use proptest::prelude::*;

use super::*;

fn fault(file: impl AsRef<[u8]>) -> String {
    rows(file).err().expect("the file was accepted").to_string()
}

#[test]
fn lines_are_physical_and_a_flaw_spoils_one_row() {
    let csv = "Users\nid,email\n\n1,\"a\nb\"\n2\n3,c,\n4,\"d\"e\n5,f";
    let json_lines = "{\"email\":1}\n\n{\"email\":\n[]\n{\"email\":1,\"Email\":2}\n{\"email\":1}";
    let array = "[\n{\"email\":\n1},\n7,\n{\"email\":\"\\ud800\"}, {}]";
    for end in ["\n", "\r\n", "\r"] {
        assert_eq!(lines(csv.replace('\n', end)), [Ok(4), Err(6), Err(7), Err(8), Ok(9)]);
        assert_eq!(lines(json_lines.replace('\n', end)), [Ok(1), Err(3), Err(4), Err(5), Ok(6)]);
        assert_eq!(lines(array.replace('\n', end)), [Ok(2), Err(4), Err(5), Ok(5)]);
    }
}

#[test]
fn a_file_that_cannot_be_read_says_why() {
    let files: &[(&[u8], &str)] = &[
        (b"\n", "empty"),
        (b"PK\x03\x04secret", "spreadsheet"),
        (b"\x1f\x8bsecret", "gunzip"),
        (b"PGDMP", "database dump"),
        (b"SET statement_timeout = 0;\n", "database dump"),
        (b"--\n-- PostgreSQL database dump\n", "database dump"),
        (b" id | email\n----+------\n", "--csv"),
        (b"Users\nID;Mail Box\n1;secret", "(id, mail_box); say which is which with --map"),
        (b"[{\"mail\":\"secret\"}]", "(mail)"),
        (b"1,a@a.example,$2a$secret\nid,email", "does not begin with a header"),
        (b"email,Full Name,fullName", "two columns named full_name"),
        (b"email\na\n\"secret\nb\n", "line 3 has a quote that is never closed"),
        (b"email\n\"secret\nb\n\"c\"\n", "line 2 has a quote that is never closed"),
        (b"email\nZo\xc3\xab\nZo\xeb\n", "line 3 is not valid UTF-8"),
        (b"[{\"email\":1},\r{\r\"email\":secret}]", "line 3 is not valid JSON"),
        (b"[{\"email\":\"secret\"},", "ends in the middle"),
        (b"[{\"email\":\"secret\"}", "ends in the middle"),
        (b"[{\"email\":1}]\n[]", "line 2 has more"),
    ];
    for (file, cause) in files {
        let fault = fault(file);
        assert!(fault.contains(cause) && !fault.contains("secret"), "{fault}");
    }
}

#[test]
fn an_endless_row_is_refused() {
    for start in ["\n", "email\n", "email\n\"", "\n{\"email\":\"", "[\n{\"email\":\""] {
        let input = Box::new(start.as_bytes().chain(std::io::repeat(b'a')));
        let table = open(input, &Options::default(), |names| names == ["email"]);
        let fault = table.and_then(|mut table| read(&mut table)).err().unwrap().to_string();
        assert!(fault.contains("line 2 is over 1 MB"), "{fault}");
    }
}

#[test]
fn rows_and_lines_are_unharmed_where_the_window_moves() {
    let name = "山".repeat(333);
    let rows = rows(format!("email\r\n{}", format!("{name}\r\n").repeat(3000))).unwrap();
    assert_eq!(rows.len(), 3000);
    for (row, line) in rows.into_iter().map(Result::unwrap).zip(2..) {
        assert_eq!((row.line, row.get(0)), (line, Some(name.as_str())));
    }
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn nothing_panics(
        start in "|email,a\n|email, a\n|email\ta\n\\\\N\t|\\[\\{\"email\":|\\{\"email\":",
        text in "[\\[\\]{}\",:\t\r\n \\\\N1é\u{feff}]{0,24}",
        bytes in prop::collection::vec(any::<u8>(), 0..3),
    ) {
        let _ = rows([start.as_bytes(), text.as_bytes(), &bytes].concat());
    }
}
