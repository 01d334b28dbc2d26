//! Walks the whole built-in registry.

use std::collections::BTreeSet;

use super::*;
use crate::eval::FUNCTIONS;
use crate::quantity::Style;
use crate::registry::{Found, Section, Typed, english_pairs, english_words};

fn catalog() -> Catalog {
    Catalog::new(Registry::new(), Region::Us)
}

fn assert_none(problems: impl IntoIterator<Item = String>) {
    let problems: Vec<String> = problems.into_iter().collect();
    assert!(problems.is_empty(), "{}", problems.join("\n"));
}

#[test]
fn there_are_over_a_thousand_units_and_constants() {
    assert!(View::BUILTIN.units().filter(|entry| !entry.has(Key::RegionUs)).count() >= 1000);
}

#[test]
fn every_entry_resolves_to_its_declared_quantity() {
    for catalog in [&catalog(), catalog().in_other_region()] {
        assert_none(View::BUILTIN.entries().filter_map(|entry| {
            let claims = || {
                catalog
                    .check_claims(entry, &*catalog.resolve(entry).ok().filter(|_| entry.is_unit())?)
                    .err()
            };
            let fault = entry
                .schema_fault()
                .or_else(|| catalog.fault_in(entry))
                .or_else(|| entry.is_unit().then(claims)?)?;
            Some(format!("{}: {}", entry.name(), fault.diagnostic))
        }));
    }
}

#[test]
fn every_unit_is_described_sourced_and_classed() {
    let is_complete = |entry: &Entry| {
        [Key::Doc, Key::Source, Key::Quantity]
            .iter()
            .all(|&key| entry.get(key).is_some_and(|text| !text.is_empty()))
    };
    assert_none(
        View::BUILTIN
            .units()
            .filter(|entry| !is_complete(entry))
            .map(|entry| entry.name().to_owned()),
    );
}

#[test]
fn no_definition_rests_on_the_region() {
    let catalog = catalog();
    let varies = |entry: &Entry| {
        !entry.has(Key::RegionUs)
            && catalog.resolve(*entry).is_ok_and(|named| named.regional.is_some())
    };
    assert_none(View::BUILTIN.units().filter(varies).map(|entry| entry.name().to_owned()));
}

#[test]
fn quantities_have_coherent_units() {
    let catalog = catalog();
    assert_none(View::BUILTIN.section(Section::Quantities).filter_map(|entry| {
        let unit = catalog.unit_of(entry)?;
        let strangers = entry.all(Key::Common).filter(|text| {
            catalog
                .context(LookupScope::All)
                .unit(text)
                .is_ok_and(|common| common.dimension() != unit.dimension())
        });
        (!unit.scale().is_one() || strangers.count() > 0).then(|| entry.name().to_owned())
    }));
}

#[test]
fn the_build_script_knows_the_signature_of_every_quantity() {
    let (catalog, known) = (catalog(), signature::OF_BUILTIN_QUANTITIES);
    assert_eq!(View::BUILTIN.section(Section::Quantities).count(), known.len());
    let pairs = View::BUILTIN.section(Section::Quantities).zip(known);
    assert_none(pairs.filter_map(|(entry, known)| {
        let dimension = catalog.unit_of(entry)?.dimension();
        let is_right = known.map_or_else(
            || dimension.powers().iter().any(|(base, _)| !base.is_standard()),
            |known| known.matches(signature::Signature::of(dimension)),
        );
        (!is_right).then(|| entry.name().to_owned())
    }));
}

#[test]
fn no_spelling_is_claimed_twice() {
    assert_none(View::BUILTIN.units().flat_map(|entry| {
        let is_shared = move |word: &&str| {
            View::BUILTIN.entries_named(word).any(|other| other.id != entry.id)
                || (!["min", "sec"].contains(word)
                    && FUNCTIONS.iter().any(|function| function.name == *word))
        };
        entry.spellings().filter(is_shared).map(move |word| format!("{word} of {}", entry.name()))
    }));
}

#[test]
fn each_clash_with_a_prefixed_form_is_a_listed_decision() {
    let (catalog, view) = (catalog(), View::BUILTIN);
    let size = |found| {
        catalog
            .spelled(found, LookupScope::Builtin)
            .map(|named| (named.scale.clone(), named.dimension.clone()))
            .ok()
    };
    let mut clashes = BTreeSet::new();
    for entry in view.units() {
        for prefix in view.section(Section::Prefixes).filter(|&prefix| entry.takes(prefix)) {
            let meant = size(Found { entry, prefix: Some(prefix), typed: Typed::Nothing });
            let words = prefix
                .spellings()
                .flat_map(|start| entry.spellings().map(move |stem| format!("{start}{stem}")));
            clashes.extend(words.filter(|word| view.find(word).and_then(size) != meant));
        }
    }
    let listed: BTreeSet<String> =
        view.section(Section::Clashes).map(|entry| entry.name().to_owned()).collect();
    assert_none(clashes.difference(&listed).map(|word| format!("{word} is not listed")));
    assert_none(listed.difference(&clashes).map(|word| format!("{word} is no clash")));
}

#[test]
fn every_unit_prints_as_something_that_reads_back() {
    let catalog = catalog();
    assert_none(View::BUILTIN.units().flat_map(Entry::spellings).filter_map(|word| {
        let unit = catalog.word(word, LookupScope::All).ok().flatten()?;
        let mut forms = [(false, false), (false, true), (true, true)]
            .map(|(ascii, plural)| Style { ascii, ..Style::default() }.unit(&unit, plural))
            .into_iter();
        let same =
            |again: Unit| again.scale() == unit.scale() && again.dimension() == unit.dimension();
        let ascii = forms.clone().next_back().filter(|text| !text.is_ascii());
        ascii
            .or_else(|| {
                forms.find(|text| !catalog.context(LookupScope::All).unit(text).is_ok_and(same))
            })
            .map(|text| format!("{word} prints as {text}"))
    }));
}

#[test]
fn every_substance_and_gauge_is_described_and_sourced() {
    let lacks = |entry: &Entry| {
        matches!(entry.section(), Section::Substances | Section::Gauges)
            && !(entry.has(Key::Doc)
                && entry.has(Key::Source)
                && (entry.has(Key::Conditions) || !entry.has(Key::Density)))
    };
    assert_none(View::BUILTIN.things().filter(lacks).map(|entry| entry.name().to_owned()));
}

#[test]
fn no_two_things_share_a_spelling() {
    let has_unit = |entry: &Entry| !matches!(entry.section(), Section::Dates | Section::TimeZones);
    assert_none(View::BUILTIN.things().filter(has_unit).flat_map(|entry| {
        let words = entry.all(Key::Name).chain(entry.all(Key::Alias)).chain(entry.all(Key::Minor));
        let is_taken =
            move |word: &&str| View::BUILTIN.thing(word).is_none_or(|found| found.0.id != entry.id);
        words.filter(is_taken).map(move |word| format!("{word} of {}", entry.name()))
    }));
}

#[test]
fn the_units_that_english_lists_exist() {
    let catalog = Catalog::new(Registry::new(), Region::Us);
    let roles = View::BUILTIN.section(Section::English).map(Entry::name);
    let listed = roles.filter(|role| role.ends_with("_units")).flat_map(english_words);
    let pairs = english_pairs("parts_of_arc");
    for unit in listed.chain(pairs.flat_map(<[&str; 2]>::from)) {
        assert!(catalog.context(LookupScope::Builtin).unit(unit).is_ok(), "{unit}");
    }
}

#[test]
fn a_section_has_its_entries_wherever_they_stand() {
    let mut registry = Registry::new();
    let text =
        "[units.bag]\nvalue = '25 kg'\n[prefixes]\nmyria = '1e4'\n[units.sack]\nvalue = '2 bag'";
    registry.add_toml("farm.toml", text).unwrap();
    let view = registry.view();
    for section in
        [Section::Units, Section::Prefixes, Section::Equivalences, Section::MoneySuffixes]
    {
        let walked = view.entries().filter(|entry| entry.section() == section);
        let names: Vec<&str> = view.section(section).map(Entry::name).collect();
        assert_eq!(names, walked.map(Entry::name).collect::<Vec<_>>());
    }
    let own = view.section(Section::Units).filter(|entry| !entry.is_builtin());
    assert_eq!(own.map(Entry::name).collect::<Vec<_>>(), ["bag", "sack"]);
}
