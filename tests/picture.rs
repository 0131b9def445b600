use std::io::Cursor;

use image::codecs::jpeg::JpegEncoder;
use image::{DynamicImage, GenericImageView, ImageEncoder, ImageFormat, RgbImage, RgbaImage};
use reqwest::Method;

use crate::support::*;

const PAGE: &str = "/account/picture";
const TURN_CLOCKWISE: &[u8] = b"MM\0\x2a\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";

/// Red on the left, blue on the right.
fn landscape(width: u32) -> RgbImage {
    RgbImage::from_fn(width, width / 2, |x, _| {
        if x < width / 2 { [255, 0, 0] } else { [0, 0, 255] }.into()
    })
}

pub fn file(format: ImageFormat) -> Vec<u8> {
    encoded(landscape(40).into(), format)
}

fn encoded(image: DynamicImage, format: ImageFormat) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    image.write_to(&mut file, format).unwrap();
    file.into_inner()
}

async fn stored(browser: &Browser) -> Option<Vec<u8>> {
    let answer = browser.request(Method::GET, "/api/me/picture").send().await.unwrap();
    let is_there = answer.status() == 200;
    Some(answer.bytes().await.unwrap().into()).filter(|_| is_there)
}

async fn phone_link(browser: &Browser) -> String {
    browser.get(PAGE).await.href("Open it as a link")
}

#[actix_web::test]
async fn each_format_is_taken_whatever_its_name_and_only_the_owner_sees_it() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    let mut urls = std::collections::HashSet::new();
    for format in [ImageFormat::Jpeg, ImageFormat::Png, ImageFormat::WebP] {
        let page = ada.upload(&ada.get(PAGE).await, &file(format)).await;
        let url = page.assert_says(200, "is saved").attributes("img.avatar", "src").remove(0);
        assert!(ada.get("/api/me").await.body.contains(&url) && urls.insert(url));
        assert_eq!(
            image::load_from_memory(&stored(&ada).await.unwrap()).unwrap().dimensions(),
            (40, 20)
        );
    }
    assert!(
        stored(&site.browser()).await.is_none()
            && stored(&site.member("eve").await).await.is_none()
    );

    ada.press(&ada.get(PAGE).await, "Remove the picture").await.assert_says(200, "No picture");
    assert!(stored(&ada).await.is_none());
}

#[actix_web::test]
async fn a_photo_is_turned_upright_made_small_and_stripped() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    let mut photo = Vec::new();
    let mut encoder = JpegEncoder::new(&mut photo);
    encoder.set_exif_metadata([TURN_CLOCKWISE, b"taken at home"].concat()).unwrap();
    DynamicImage::from(landscape(640)).write_with_encoder(encoder).unwrap();
    photo.extend(b"a video, taken at home");

    ada.upload(&ada.get(PAGE).await, &photo).await;

    let bytes = stored(&ada).await.unwrap();
    let (picture, text) =
        (image::load_from_memory(&bytes).unwrap(), String::from_utf8_lossy(&bytes));
    assert_eq!(picture.dimensions(), (256, 512));
    assert!(picture.get_pixel(128, 20)[0] > 200 && picture.get_pixel(128, 490)[2] > 200);
    assert!(!text.contains("at home") && !text.contains("Exif"));
}

#[actix_web::test]
async fn transparency_is_kept() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    ada.upload(&ada.get(PAGE).await, &encoded(RgbaImage::new(8, 8).into(), ImageFormat::Png)).await;
    assert_eq!(
        image::load_from_memory(&stored(&ada).await.unwrap()).unwrap().get_pixel(4, 4)[3],
        0
    );
}

#[actix_web::test]
async fn a_pngs_orientation_counts_even_after_the_pixels_and_with_jpegs_label() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    let chunk = [&b"eXIfExif\0\0"[..], TURN_CLOCKWISE].concat();
    let (length, checksum) =
        ((chunk.len() as u32 - 4).to_be_bytes(), crc32fast::hash(&chunk).to_be_bytes());
    let png = file(ImageFormat::Png);
    let (start, end) = png.split_at(png.len() - 12);
    ada.upload(&ada.get(PAGE).await, &[start, &length, &chunk, &checksum, end].concat()).await;
    assert_eq!(
        image::load_from_memory(&stored(&ada).await.unwrap()).unwrap().dimensions(),
        (20, 40)
    );
}

/// Its canvas is 100 by 100.
fn webp_hiding_a_large_frame() -> Vec<u8> {
    let canvas = b"RIFF\x28\0\0\0WEBPVP8X\x0a\0\0\0\0\0\0\0\x63\0\0\x63\0\0";
    let frame = b"VP8 \x0a\0\0\0\0\0\0\x9d\x01\x2a";
    [&canvas[..], frame, &12_000u16.to_le_bytes(), &8000u16.to_le_bytes()].concat()
}

/// A small PNG whose header claims this size.
fn claiming(width: u32, height: u32) -> Vec<u8> {
    let mut png = file(ImageFormat::Png);
    png[16..24].copy_from_slice(&[width.to_be_bytes(), height.to_be_bytes()].concat());
    let checksum = crc32fast::hash(&png[12..29]);
    png[29..33].copy_from_slice(&checksum.to_be_bytes());
    png
}

#[actix_web::test]
async fn a_refused_file_is_told_why_and_leaves_the_picture_as_it_was() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    let jpeg = file(ImageFormat::Jpeg);
    let padded = |size: usize| [&jpeg[..], &vec![0; size - jpeg.len()]].concat();
    let page = ada.upload(&ada.get(PAGE).await, &padded(15 << 20)).await;
    let before = stored(&ada).await.unwrap();
    for (file, status, why) in [
        (padded((15 << 20) + 1), 413, "larger than 15 MB"),
        (claiming(10_001, 5000), 422, "10001 × 5000 pixels"),
        (claiming(70_000, 1), 422, "70000 × 1 pixels"),
        (webp_hiding_a_large_frame(), 422, "12000 × 8000 pixels"),
        (claiming(10_000, 5000), 422, "damaged"),
        (jpeg[..jpeg.len() - 10].to_vec(), 422, "incomplete"),
        (Vec::new(), 422, "Choose a file"),
        (b"GIF89a\x01\0\x01\0".to_vec(), 422, "not a JPEG, PNG or WebP"),
        (b"<svg onload='x'/>".to_vec(), 422, "not a JPEG, PNG or WebP"),
        (b"\0\0\0\x18ftypheic\0\0\0\0".to_vec(), 422, "HEIC"),
    ] {
        let refused = ada.upload(&page, &file).await;
        assert!(
            refused.status == status && refused.error("picture").contains(why),
            "{}",
            refused.text()
        );
    }
    ada.post(PAGE, &[]).await.assert_says(400, "multipart/form-data");
    assert_eq!(stored(&ada).await.unwrap(), before);
}

#[actix_web::test]
async fn an_upload_needs_the_csrf_value_and_this_site() {
    let site = Site::start().await;
    let ada = site.member("ada").await;
    let (page, png) = (ada.get(PAGE).await, file(ImageFormat::Png));
    ada.with_header("origin", "https://evil.test")
        .upload(&page, &png)
        .await
        .assert_says(403, "another site");
    ada.cookies.borrow_mut().remove("doorstep_visit");
    ada.upload(&page, &png).await.assert_says(403, "send it again");
    assert!(stored(&ada).await.is_none());
}

#[actix_web::test]
async fn a_phone_uploads_one_picture_and_can_do_nothing_else() {
    let site = Site::start().await;
    let (ada, phone) = (site.member("ada").await, site.browser());
    let link = phone_link(&ada).await;
    let page = phone.get(&link).await;
    assert!(
        page.fields() == ["picture"] && !page.url.contains("token") && !page.body.contains(ADA)
    );

    let again = phone.upload(&page, b"not a picture").await;
    let (png, jpeg) = (file(ImageFormat::Png), file(ImageFormat::Jpeg));
    let (first, second) = tokio::join!(phone.upload(&again, &png), phone.upload(&again, &jpeg));

    assert_eq!(first.status + second.status, 200 + 410);
    assert_eq!(ada.get(PAGE).await.texts("img.avatar").len(), 1);
    assert!(
        phone.finds_dead(&link).await
            && phone.is_signed_out().await
            && stored(&phone).await.is_none()
    );
    phone.get(&page.url.replace("/picture", PAGE)).await.assert_at("/signin");
}

#[actix_web::test]
async fn the_phones_link_lasts_ten_minutes_and_not_past_a_password_change() {
    let site = Site::start().await;
    let (ada, phone) = (site.member("ada").await, site.browser());
    let link = phone_link(&ada).await;
    site.advance("9m 59s");
    let page = phone.get(&link).await;
    site.advance("1s");
    phone.upload(&page, &file(ImageFormat::Png)).await.assert_says(410, "scan the new code");

    let link = phone_link(&ada).await;
    ada.fill("/account/password", &[("password", NEW_PASSWORD), ("current_password", PASSWORD)])
        .await;
    assert!(phone.finds_dead(&link).await);
}
