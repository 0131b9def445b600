//! The languages that a site speaks, and choosing one.

use std::sync::Arc;

use fluent_bundle::FluentResource;
use fluent_bundle::concurrent::FluentBundle;

use super::Words;
use super::built_in::{ENGLISH, FILES};
use super::overrides;
use crate::config::{Settings, bad_setting};
use crate::error::{Context, Error};

/// The first is the site's default.
pub struct Languages(Vec<Arc<Words>>);

/// A wording file, and the language that it is in.
type Layer = (String, Arc<FluentResource>);

impl Languages {
    pub fn load(settings: &Settings) -> Result<Self, Error> {
        let mut layers: Vec<Layer> = Vec::new();
        for file in FILES {
            let resource = FluentResource::try_new(file.text.into())
                .map_err(|(_, errors)| Error::new(format!("bad {}: {errors:?}", file.name)))?;
            layers.push((file.language.into(), resource.into()));
        }
        if let Some(folder) = &settings.appearance.locales {
            let english = layers.iter().filter(|(language, _)| language == ENGLISH);
            let english: Vec<_> = english.map(|(_, resource)| &**resource).collect();
            let own = overrides::read(folder, &english)?;
            layers.extend(own.into_iter().map(|(language, resource)| (language, resource.into())));
        }

        let mut known: Vec<&str> = Vec::new();
        for (language, _) in &layers {
            if !known.contains(&language.as_str()) {
                known.push(language);
            }
        }
        let chosen = settings.appearance.languages.iter().map(|wanted| {
            let found = known.iter().find(|known| known.eq_ignore_ascii_case(wanted));
            let why = || format!("there is no wording in {wanted:?}, only in {known:?}");
            found.copied().ok_or_else(|| bad_setting("appearance.languages", why()))
        });
        let chosen: Vec<_> = chosen.collect::<Result<_, _>>()?;
        let offered = if chosen.is_empty() { &known } else { &chosen };
        let all = offered.iter().map(|tag| stack(tag, &layers, &settings.site_name).map(Arc::new));
        all.collect::<Result<_, _>>().map(Self)
    }

    pub fn all(&self) -> &[Arc<Words>] {
        &self.0
    }

    /// That very language, or else one that differs only in region or script.
    pub fn closest_to(&self, tag: &str) -> Option<&Arc<Words>> {
        let named = |tag| self.0.iter().find(|words| words.language().eq_ignore_ascii_case(tag));
        let is_akin = |words: &&Arc<Words>| stem(words.language()).eq_ignore_ascii_case(stem(tag));
        named(tag).or_else(|| named(stem(tag))).or_else(|| self.0.iter().find(is_akin))
    }
}

fn stem(tag: &str) -> &str {
    tag.split('-').next().unwrap_or(tag)
}

/// `de-CH` lies over `de`, which lies over English, so a missing message is never a gap.
fn stack(tag: &str, layers: &[Layer], site_name: &str) -> Result<Words, Error> {
    let mut bundle = FluentBundle::new_concurrent(vec![tag.parse().context("bad language")?]);
    // The invisible direction marks would be copied along with addresses.
    bundle.set_use_isolating(false);
    let mut order = vec![ENGLISH, stem(tag), tag];
    order.dedup();
    for wanted in order {
        for (_, resource) in layers.iter().filter(|(language, _)| language == wanted) {
            bundle.add_resource_overriding(resource.clone());
        }
    }
    Ok(Words { bundle, language: tag.into(), site_name: site_name.into() })
}
