use data_encoding::BASE64;
use proptest::prelude::*;
use proptest::sample::Index;

use super::*;

/// From Ruby 3.1: an extended object that holds itself, a struct, a float, a regexp, a class, a
/// module, a UTF-8 symbol, a hash with a default, a subclass of Hash, 2**70, a rational and binary
/// text. Then a time, a string, references to both, and two integers.
const EVERY_KIND: &str = "\
    BAhbFmU6Bk1vOgZPBjoIQG1lQAZTOgdQdAY6BnhmCDEuNUkvBmEBBjoGRUZjBk9tBk1JOgfDqQY7ClR9AGkGQzoGSHsA\
    bCsKAAAAAAAAAABAAFU6DVJhdGlvbmFsWwdpBmkIIgb/SXU6CVRpbWUNLFQfgJDQ83gHOgtvZmZzZXRpAiAcOgl6b25l\
    MEkiCWtlcHQGOwpUQBJAE2n/f2wrCAHyBSoBAA==";

fn every_kind() -> Vec<u8> {
    BASE64.decode(EVERY_KIND.as_bytes()).unwrap()
}

fn two_byte_integer(number: u16) -> Vec<u8> {
    [&[2][..], &number.to_le_bytes()].concat()
}

/// Arrays that each refer `width` times to the one before.
fn chain(length: u16, width: u8) -> Vec<u8> {
    let mut dump = [HEADER, b"[", &two_byte_integer(length), b"[\0"].concat();
    for previous in 1..length {
        dump.extend([b'[', width + 5]);
        dump.extend([b"@", &two_byte_integer(previous)[..]].concat().repeat(width.into()));
    }
    dump
}

#[test]
fn references_find_their_target_after_every_kind_of_object() {
    let array = read(&every_kind()).unwrap();
    let [.., Value::Time(time), text, Value::Integer(-129), Value::Integer(5_000_000_001)] =
        array.items().unwrap()
    else {
        panic!("the last items are misread");
    };
    assert_eq!(time.to_string(), "2025-06-01 12:30:15.250 UTC");
    assert_eq!(text.text(), Some("kept"));
}

#[test]
fn references_are_not_expanded() {
    for (length, width) in [(400, 2), (680, 1)] {
        assert_eq!(
            read(&chain(length, width)).unwrap().items().unwrap().len(),
            usize::from(length)
        );
    }
}

#[test]
fn size_is_limited() {
    assert!(read(&chain(700, 1)).is_none());
}

#[test]
fn depth_is_limited() {
    let nest = |opening: &[u8], depth| read(&[HEADER, &opening.repeat(depth), b"0"].concat());
    assert!(nest(b"[\x06", MAX_DEPTH - 1).is_some());
    assert!(nest(b"[\x06", MAX_DEPTH).is_none());
    assert!(nest(b"C:\0", MAX_DEPTH).is_none());
    assert!(read(&[HEADER, b"o", &[b'I'; 4000]].concat()).is_none());
}

#[test]
fn false_counts_and_references_are_refused() {
    for body in
        [&b"[\x04\xff\xff\xff\x7f0"[..], b"\"\xfa", b"l+\x04\xff\xff\xff\xff", b"@\0", b";\0"]
    {
        assert!(read(&[HEADER, body].concat()).is_none(), "{body:?}");
    }
}

#[test]
fn a_dump_that_is_cut_short_is_refused() {
    let dump = every_kind();
    assert!((0..dump.len()).all(|length| read(&dump[..length]).is_none()));
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn damage_never_panics(edits in prop::collection::vec(any::<(Index, u8)>(), 1..4)) {
        let mut dump = every_kind();
        for (place, byte) in edits {
            *place.get_mut(&mut dump) = byte;
        }
        read(&dump);
    }

    #[test]
    fn random_tags_never_panic(body in r#"[\x00-\x09\[{}0Ti@:;IuUCeoSl"f/]{0,60}"#) {
        read(&[HEADER, body.as_bytes()].concat());
    }
}
