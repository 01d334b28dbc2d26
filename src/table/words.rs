//! The words by which a column is known, from `words.toml`, which says what each list is for.

use std::sync::LazyLock;

use toml::{Table, Value};

pub(super) static NAMES: LazyLock<Names> = LazyLock::new(|| {
    let table: Table = include_str!("words.toml").parse().expect("words.toml is TOML");
    let list = |key: &str| List::of(&table["names"][key]);
    Names {
        qualifiers: list("qualifiers"),
        values: list("values"),
        deviations: list("deviations"),
        differences: list("differences"),
        labels: list("labels"),
        whole_labels: list("whole_labels"),
        swings: list("swings"),
        times: list("times"),
        distances: list("distances"),
        ratios: list("ratios"),
        variances: list("variances"),
    }
});

pub(super) struct Names {
    pub(super) qualifiers: List,
    pub(super) values: List,
    pub(super) deviations: List,
    pub(super) differences: List,
    pub(super) labels: List,
    pub(super) whole_labels: List,
    pub(super) swings: List,
    pub(super) times: List,
    pub(super) distances: List,
    pub(super) ratios: List,
    pub(super) variances: List,
}

pub(super) struct List(Vec<String>);

impl List {
    fn of(value: &Value) -> Self {
        Self(value.as_str().unwrap_or_default().split_whitespace().map(str::to_owned).collect())
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str)
    }

    pub(super) fn has(&self, word: &str) -> bool {
        self.iter().any(|listed| listed == word)
    }
}
