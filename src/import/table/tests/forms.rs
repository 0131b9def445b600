//! However a table was saved, it gives the same rows.

use encoding_rs::{SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use proptest::prelude::*;

use super::*;

const CLEAN: &str = "id,email,full_name\n1,ada@a.example,Zoë\n2,,\"\"\"B\"\" \\ b\"\n";
const OBJECTS: [&str; 2] = [
    r#"{"id":1,"email":"ada@a.example","fullName":"Zo\u00eb"}"#,
    r#"{"full_name":"\"B\" \\ b","id":2,"email":null}"#,
];

fn assert_same_as_clean(file: impl AsRef<[u8]>) {
    let table = open_with(&file, &Options::default()).unwrap();
    assert_eq!(table.columns(), ["id", "email", "full_name"]);
    assert_eq!(cells(&file), cells(CLEAN), "{}", file.as_ref().escape_ascii());
}

#[test]
fn the_clean_file_is_read_as_written() {
    let cell = |text: &str| Some(text.to_owned());
    assert_eq!(cells(CLEAN)[1], [cell("2"), None, cell("\"B\" \\ b")]);
}

#[test]
fn delimited_forms() {
    for delimiter in [";", "\t", "|", ", "] {
        assert_same_as_clean(CLEAN.replace(',', delimiter));
    }
    for line_end in ["\r\n", "\r", "\r\r\n", "\n\n,,\n \n", ",,\n"] {
        assert_same_as_clean(CLEAN.replace('\n', line_end));
    }
    for title in ["sep=,\n", "[Secret] users, 2024\n\n", "\"Users\n", "\u{feff}"] {
        assert_same_as_clean(format!("{title}{CLEAN}"));
    }
    for null in [",NULL,", ",\\N,", ",\"\","] {
        assert_same_as_clean(CLEAN.replace(",,", null));
    }
    assert_same_as_clean(CLEAN.trim_end());
    assert_same_as_clean(format!("{CLEAN}(2 rows)\n"));
    assert_same_as_clean(CLEAN.replace("id,email,full_name", " ID ,EMAIL,Full - Name"));
    assert_same_as_clean(
        "id\temail\tfull_name\n1\tada@a.example\tZoë\n2\t\\N\t\"B\" \\\\ b\n\\.\n",
    );
}

#[test]
fn json_forms() {
    assert_same_as_clean(OBJECTS.join("\r\n\r\n"));
    assert_same_as_clean(OBJECTS.join("\n").replace('{', "{\n"));
    assert_same_as_clean(format!("[{}]", OBJECTS.join(",")));
    assert_same_as_clean(format!("\u{feff} {{ \"users\": [\n{}\n] }}\n", OBJECTS.join(",\n")));
    assert_same_as_clean(format!("DEPRECATION WARNING: old\n{}", OBJECTS.join(",\n")));
    assert!(cells("[ ]").is_empty());
}

#[test]
fn encoded_forms() {
    for text in [CLEAN.to_owned(), format!("\u{feff}{CLEAN}")] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_same_as_clean(text.encode_utf16().flat_map(order).collect::<Vec<_>>());
        }
    }
    assert_same_as_clean(WINDOWS_1252.encode(CLEAN).0);
}

#[test]
fn a_code_page_is_guessed_however_late_it_shows() {
    let ascii = format!("email\n{}", format!("{}\n", "a".repeat(999)).repeat(1500));
    for (encoding, name) in
        [(WINDOWS_1252, "Heidi Høst"), (WINDOWS_1251, "Иван Петров"), (SHIFT_JIS, "やまだ たろう")]
    {
        let file = format!("{ascii}{name}\n");
        let mut table = open_with(encoding.encode(&file).0, &Options::default()).unwrap();
        assert_eq!(read(&mut table).unwrap().pop().unwrap().unwrap().get(0), Some(name));
        assert_eq!(table.guessed_encoding(), Some(encoding.name()));
    }
}

#[test]
fn options_settle_what_cannot_be_told() {
    let options = Options { encoding: Some("cp1250".to_owned()), delimiter: Some(':') };
    let mut table = open_with(WINDOWS_1250.encode("email:name\na:Łukasz").0, &options).unwrap();
    assert_eq!(table.next_row().unwrap().unwrap().unwrap().get(1), Some("Łukasz"));
    assert_eq!(table.guessed_encoding(), None);
}

#[test]
fn quotes_make_null_a_text_unless_everything_is_quoted() {
    assert_eq!(cells("id,email\n\"1\",\"NULL\"")[0][1].as_deref(), Some("NULL"));
    assert_eq!(cells("\"id\",\"email\"\n\"1\",\"NULL\"")[0][1], None);
}

#[test]
fn an_ordinary_tab_separated_file_keeps_its_backslashes() {
    assert_eq!(cells("email\tpath\n\tC:\\new\n")[0][1].as_deref(), Some("C:\\new"));
    assert_eq!(cells("email\tpath\n\\N\tC:\\old\\new\n")[0][1].as_deref(), Some("C:\\old\\new"));
}

#[test]
fn json_values_keep_their_source_and_new_keys_add_columns() {
    let file = "{\"roles\":[{\"a\": 1}],\"email\":\"NULL\"}\n{\"id\":12345678901234567890.10}";
    let mut table = open_with(file, &Options::default()).unwrap();
    let rows: Vec<_> = read(&mut table).unwrap().into_iter().flatten().collect();
    assert_eq!(table.columns(), ["roles", "email", "id"]);
    assert_eq!((rows[0].get(0), rows[0].is_json(0)), (Some("[{\"a\": 1}]"), true));
    assert_eq!((rows[0].get(1), rows[0].is_json(1)), (Some("NULL"), false));
    assert_eq!((rows[0].get(2), rows[1].get(2)), (None, Some("12345678901234567890.10")));
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn written_cells_are_read_back(texts in prop::array::uniform3("[a,;\"\r\n\t\\\\é山 ]{0,6}a")) {
        let quoted = texts.clone().map(|text| format!("\"{}\"", text.replace('"', "\"\"")));
        let object = serde_json::json!([{ "a": texts[0], "b": texts[1], "email": texts[2] }]);
        let expected = [texts.map(Some)];
        prop_assert_eq!(&cells(format!("a,b,email\n{}", quoted.join(","))), &expected);
        prop_assert_eq!(&cells(object.to_string()), &expected);
    }

    #[test]
    fn a_column_name_is_stable(written in "[ aB_İ-]{0,8}|\\PC{0,8}") {
        let name = column_name(&written);
        prop_assert_eq!(column_name(&name), name);
    }
}
