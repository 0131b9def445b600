//! The examples that the RFCs publish.

use data_encoding::BASE64URL_NOPAD;
use serde_json::{Value, json};

use super::{Jwt, decode};

/// RFC 7515, A.1.
const HS256: &str = "eyJ0eXAiOiJKV1QiLA0KICJhbGciOiJIUzI1NiJ9.eyJpc3MiOiJqb2UiLA0KICJleHAiOjEzMDA4MTk\
    zODAsDQogImh0dHA6Ly9leGFtcGxlLmNvbS9pc19yb290Ijp0cnVlfQ.dBjftJeZ4CVP-mB92K27uhbU\
    JU1p1r_wW1gFWFOEjXk";
const HS256_KEY: &str = "AyM1SysPpbyDfgZld3umj1qzKObwVMkoqQ-EstJQLr_T-1qS0gZH75aKtMN3Yj0iPS4hcgUuTwjAzZr1\
    Z9CAow";

/// RFC 7515, A.2.
const RS256: &str = "eyJhbGciOiJSUzI1NiJ9.eyJpc3MiOiJqb2UiLA0KICJleHAiOjEzMDA4MTkzODAsDQogImh0dHA6Ly9\
    leGFtcGxlLmNvbS9pc19yb290Ijp0cnVlfQ.cC4hiUPoj9Eetdgtv3hF80EGrhuB__dzERat0XF9g2Vt\
    Qgr9PJbu3XOiZj5RZmh7AAuHIm4Bh-0Qc_lF5YKt_O8W2Fp5jujGbds9uJdbF9CUAr7t1dnZcAcQjbKB\
    YNX4BAynRFdiuB--f_nZLgrnbyTyWzO75vRK5h6xBArLIARNPvkSjtQBMHlb1L07Qe7K0GarZRmB_eSN\
    9383LcOLn6_dO--xi12jzDwusC-eOkHWEsqtFZESc6BfI7noOPqvhJ1phCnvWh6IeYI2w9QOYEUipUTI\
    8np6LbgGY9Fs98rqVt5AXLIhWkWywlVmtVrBp0igcN_IoypGlUPQGe77Rw";
const RS256_MODULUS: &str = "ofgWCuLjybRlzo0tZWJjNiuSfb4p4fAkd_wWJcyQoTbji9k0l8W26mPddxHmfHQp-Vaw-4qPCJrcS2mJ\
    PMEzP1Pt0Bm4d4QlL-yRT-SFd2lZS-pCgNMsD1W_YpRPEwOWvG6b32690r2jZ47soMZo9wGzjb_7OMg0\
    LOL-bSf63kpaSHSXndS5z5rexMdbBYUsLA9e-KXBdQOS-UTo7WTBEMa2R2CapHg665xsmtdVMTBQY4uD\
    Zlxvb3qCo5ZwKh9kG4LT6_I5IhlJH7aGhyxXFvUK-DWNmoudF8NAco9_h9iaGNj8q2ethFkMLs91kzk2\
    PAcDTW9gb54h4FRWyuXpoQ";

/// RFC 7515, A.3.
const ES256: &str = "eyJhbGciOiJFUzI1NiJ9.eyJpc3MiOiJqb2UiLA0KICJleHAiOjEzMDA4MTkzODAsDQogImh0dHA6Ly9\
    leGFtcGxlLmNvbS9pc19yb290Ijp0cnVlfQ.DtEhU3ljbEg8L38VWAfUAqOyKAM6-Xx-F4GawxaepmXF\
    CgfTjDxw5djxLa8ISlSApmWQxfKTUJqPP3-Kg6NU1Q";

/// RFC 7515, A.4.
const ES512: &str = "eyJhbGciOiJFUzUxMiJ9.UGF5bG9hZA.AdwMgeerwtHoh-l192l60hp9wAHZFVJbLfD_UxMi70cwnZOY\
    aRI1bKPWROc-mZZqwqT2SI-KGDKB34XO0aw_7XdtAG8GaSwFKdCAPZgoXD2YBJZCPEX3xKpRwcdOO8Kp\
    EHwJjyqOgzDO7iKvU8vcnwNrmxYbSW9ERBXukOXolLzeO_Jn";
const ES512_X: &str = "AekpBQ8ST8a8VcfVOTNl353vSrDCLLJXmPk06wTjxrrjcBpXp5EOnYG_NjFZ6OvLFV1jSfS9tsz4qUxc\
    WceqwQGk";
const ES512_Y: &str = "ADSmRA43Z1DSNx_RvcLI87cdL07l6jQyyBXMoxVg_l2Th-x3S1WDhjDly79ajL4Kkd0AZMaZmh9ubmf6\
    3e3kyMj2";

/// RFC 7515, A.5.
const UNSECURED: &str = "eyJhbGciOiJub25lIn0.eyJpc3MiOiJqb2UiLA0KICJleHAiOjEzMDA4MTkzODAsDQogImh0dHA6Ly9l\
    eGFtcGxlLmNvbS9pc19yb290Ijp0cnVlfQ.";

/// RFC 7520, section 4.2, with the key of section 3.3.
const PS384: &str = "eyJhbGciOiJQUzM4NCIsImtpZCI6ImJpbGJvLmJhZ2dpbnNAaG9iYml0b24uZXhhbXBsZSJ9.SXTigJl\
    zIGEgZGFuZ2Vyb3VzIGJ1c2luZXNzLCBGcm9kbywgZ29pbmcgb3V0IHlvdXIgZG9vci4gWW91IHN0ZXA\
    gb250byB0aGUgcm9hZCwgYW5kIGlmIHlvdSBkb24ndCBrZWVwIHlvdXIgZmVldCwgdGhlcmXigJlzIG5\
    vIGtub3dpbmcgd2hlcmUgeW91IG1pZ2h0IGJlIHN3ZXB0IG9mZiB0by4.cu22eBqkYDKgIlTpzDXGvaF\
    fz6WGoz7fUDcfT0kkOy42miAh2qyBzk1xEsnk2IpN6-tPid6VrklHkqsGqDqHCdP6O8TTB5dDDItllVo\
    6_1OLPpcbUrhiUSMxbbXUvdvWXzg-UD8biiReQFlfz28zGWVsdiNAUf8ZnyPEgVFn442ZdNqiVJRmBqr\
    YRXe8P_ijQ7p8Vdz0TTrxUeT3lm8d9shnr2lfJT8ImUjvAA2Xez2Mlp8cBE5awDzT0qI0n6uiP1aCN_2\
    _jLAeQTlqRHtfa64QQSUmFAAjVKPbByi7xho0uTOcbH510a6GYmJUAfmWjwZ6oD4ifKo8DYM-X72Eaw";
const PS384_MODULUS: &str = "n4EPtAOCc9AlkeQHPzHStgAbgs7bTZLwUBZdR8_KuKPEHLd4rHVTeT-O-XV2jRojdNhxJWTDvNd7nqQ0\
    VEiZQHz_AJmSCpMaJMRBSFKrKb2wqVwGU_NsYOYL-QtiWN2lbzcEe6XC0dApr5ydQLrHqkHHig3RBord\
    aZ6Aj-oBHqFEHYpPe7Tpe-OfVfHd1E6cS6M1FZcD1NNLYD5lFHpPI9bTwJlsde3uhGqC0ZCuEHg8lhzw\
    OHrtIQbS0FVbb9k3-tVTU4fg_3L_vniUFAKwuCLqKnS2BYwdq_mzSnbLY7h_qixoR7jig3__kRhuaxwU\
    kRz5iaiQkqgc5gHdrNP5zw";

/// RFC 8037, A.4, with the key of A.2.
const EDDSA: &str = "eyJhbGciOiJFZERTQSJ9.RXhhbXBsZSBvZiBFZDI1NTE5IHNpZ25pbmc.hgyY0il_MGCjP0JzlnLWG1P\
    POt7-09PGcvMg3AIbQR6dWbhijcNR4ki4iylGjg5BhVsPt9g7sVvpAr_MuM0KAg";

/// Each token that has a public key, with that key.
fn examples() -> [(&'static str, Value); 5] {
    let (x, y) = (
        "f83OJ3D2xF1Bg8vub9tLe1gHMzV76e8Tus9uPHvRVEU",
        "x_FEzRu9m36HLN_tue659LNpXW6pCyStikYjKIWI5a0",
    );
    let ed25519 = "11qYAYKxCrfVS_7TyWQHOg7hcvPapiMlrwIaaPcHURo";
    [
        (RS256, rsa_key(RS256_MODULUS)),
        (ES256, json!({ "kty": "EC", "crv": "P-256", "x": x, "y": y })),
        (ES512, json!({ "kty": "EC", "crv": "P-521", "x": ES512_X, "y": ES512_Y })),
        (PS384, rsa_key(PS384_MODULUS)),
        (EDDSA, json!({ "kty": "OKP", "crv": "Ed25519", "x": ed25519 })),
    ]
}

fn rsa_key(modulus: &str) -> Value {
    json!({ "kty": "RSA", "n": modulus, "e": "AQAB" })
}

/// Some examples sign plain text, which [`Jwt::parse`] refuses before any signature is checked.
fn with_any_payload(token: &str) -> Jwt<'_> {
    let (signed, signature) = token.rsplit_once('.').unwrap();
    let header = decode(signed.split_once('.').unwrap().0).unwrap();
    let header = serde_json::from_slice(&header).unwrap();
    Jwt { header, claims: Value::Null, signed, signature: decode(signature).unwrap() }
}

#[test]
fn each_example_verifies_with_its_own_key_and_no_other() {
    for (token, _) in examples() {
        let jwt = with_any_payload(token);
        for (signed_by_key, key) in examples() {
            assert_eq!(jwt.is_signed_by(&key), signed_by_key == token, "{} {key}", jwt.algorithm());
        }
    }
}

#[test]
fn no_example_verifies_once_it_is_changed() {
    for (token, key) in examples() {
        let changed = token.replacen('.', ".e30g", 1);
        assert!(!with_any_payload(&changed).is_signed_by(&key), "{changed}");

        let mut jwt = with_any_payload(token);
        *jwt.signature.last_mut().unwrap() ^= 1;
        assert!(!jwt.is_signed_by(&key), "{} with a changed signature", jwt.algorithm());
        jwt.signature.fill(0);
        assert!(!jwt.is_signed_by(&key), "{} with a signature of zeros", jwt.algorithm());
    }
}

#[test]
fn an_example_is_parsed_only_if_its_payload_is_a_json_object() {
    let claims = json!({ "iss": "joe", "exp": 1300819380, "http://example.com/is_root": true });
    for (token, key) in examples() {
        if [RS256, ES256].contains(&token) {
            let jwt = Jwt::parse(token).unwrap();
            assert_eq!(jwt.claims, claims);
            assert!(jwt.is_signed_by(&key), "{token}");
        } else {
            assert!(Jwt::parse(token).is_none(), "{token}");
        }
    }
}

#[test]
fn the_hmac_example_verifies_with_its_secret_and_never_with_a_published_key() {
    let (jwt, secret) = (Jwt::parse(HS256).unwrap(), decode(HS256_KEY).unwrap());
    assert!(jwt.is_signed_with_secret(&secret));
    assert!(!jwt.is_signed_with_secret(&secret[1..]));
    assert!(!jwt.is_signed_by(&json!({ "kty": "oct", "k": HS256_KEY })));
}

#[test]
fn the_unsecured_example_never_verifies() {
    let jwt = Jwt::parse(UNSECURED).unwrap();
    assert_eq!(jwt.algorithm(), "none");
    assert!(!jwt.is_signed_with_secret(decode(HS256_KEY).unwrap()));
    for (_, key) in examples() {
        assert!(!jwt.is_signed_by(&key), "{key}");
    }
}

#[test]
fn a_key_counts_only_for_what_it_is_meant_for() {
    let jwt = with_any_payload(PS384);
    let kid = "bilbo.baggins@hobbiton.example";
    for (name, own, other) in
        [("kid", kid, "frodo"), ("alg", "PS384", "RS384"), ("use", "sig", "enc")]
    {
        let mut key = rsa_key(PS384_MODULUS);
        key[name] = own.into();
        assert!(jwt.is_signed_by(&key), "{name} = {own}");
        key[name] = other.into();
        assert!(!jwt.is_signed_by(&key), "{name} = {other}");
    }
}

#[test]
fn a_modulus_may_begin_with_a_zero() {
    let padded = BASE64URL_NOPAD.encode(&[vec![0], decode(RS256_MODULUS).unwrap()].concat());
    assert!(Jwt::parse(RS256).unwrap().is_signed_by(&rsa_key(&padded)));
}
