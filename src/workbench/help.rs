//! `:help`, made from the tables of commands, functions and targets.

use super::Workbench;
use super::browse::function_usage;
use super::command_table::{self, COMMANDS, Command};
use super::layout::table;
use crate::diagnostic::Result;
use crate::display::{Markup, Role};
use crate::eval::{FUNCTIONS, SPECIAL_TARGETS};

pub(super) const TOPICS: [&str; 8] =
    ["commands", "functions", "targets", "keys", "substances", "money", "dates", "solve"];

pub(crate) const EXAMPLES: [(&str, &str); 6] = [
    ("10 MJ to kcal", "convert"),
    ("5 ft 3 in to ?", "see it in every common unit"),
    ("1 GB / 10 MB/s to min, s", "calculate, and mix units"),
    ("lap = 400 m", "name a value; `ans` is the last answer"),
    ("(10 ± 0.2 m) / 4 s", "carry an uncertainty; +/- works too"),
    ("90 mg/dL to mM via 180 g/mol", "bridge two dimensions"),
];

/// Topics that are taught by example. The first of each is also on the main page.
const LESSONS: [(&str, [(&str, &str); 4]); 4] = [
    (
        "substances",
        [
            ("250 g butter to mL", "use a substance's density"),
            ("5 g NaCl to mmol", "or a formula's molar mass"),
            ("2 m * 1 m * 5 mm steel to kg", "weigh a plate"),
            ("density of steel", "look it up; `:list substances` has the names"),
        ],
    ),
    (
        "money",
        [
            ("20 USD to EUR", "exchange money"),
            ("3 USD/lb to EUR/kg", "convert a price; `unitcalc rates` shows the rates"),
            ("$45/h * 37.5 h", "work out a wage"),
            ("80 EUR + 19%", "add a tax"),
        ],
    ),
    (
        "dates",
        [
            ("today + 90 days", "count from a date"),
            ("days until christmas", "or up to one"),
            ("2027-03-01 - 2026-01-15 to months", "measure by the calendar"),
            ("3 pm Tokyo to London", "change the time zone"),
        ],
    ),
    (
        "solve",
        [
            ("solve(230 V * i = 2 kW, i)", "find an unknown, with its unit"),
            ("solve(10 km / t = 12 km/h, t) to min", "convert what is found"),
            ("solve(2 kg * v^2 / 2 = 9 J, v)", "undo a power"),
            ("solve(sqrt(x) = 3 m, x)", "or a function"),
        ],
    ),
];

const KEYS: [(&str, &str); 6] = [
    ("Tab", "complete, then cycle; after `to`, only units that fit"),
    ("Up, Down", "earlier lines"),
    ("Ctrl-R", "search the earlier lines"),
    ("Ctrl-C", "drop the line"),
    ("Ctrl-D", "leave, on an empty line"),
    (":set edit_mode vi", "vi keys at the prompt, in place of those of Emacs"),
];

fn command_row(command: &Command) -> [(Role, String); 3] {
    [
        (Role::Keyword, format!(":{}", command.name)),
        (Role::Plain, command.arguments.to_owned()),
        (Role::Faint, command.summary.to_owned()),
    ]
}

fn pairs<'a>(role: Role, rows: impl IntoIterator<Item = (&'a str, &'a str)>) -> Markup {
    table(
        rows.into_iter()
            .map(|(term, text)| [(role, term.to_owned()), (Role::Faint, text.to_owned())]),
    )
}

/// The cells in three columns, to be read downwards.
fn in_columns(role: Role, cells: &[String]) -> Markup {
    let cell = |at: usize| (role, cells.get(at).cloned().unwrap_or_default());
    let height = cells.len().div_ceil(3);
    table((0..height).map(|row| [0, 1, 2].map(|column| cell(column * height + row))))
}

impl Workbench {
    fn examples(&self, examples: &[(&str, &str)]) -> Markup {
        let mut page = Markup::default();
        let width = examples.iter().map(|example| example.0.chars().count()).max().unwrap_or(0);
        for (line, purpose) in examples {
            let gap = " ".repeat(width + 2 - line.chars().count());
            page.fresh_line().append(&self.highlight(line));
            page.push(Role::Plain, &gap).push(Role::Faint, purpose);
        }
        page
    }

    /// A topic may also be a command, or anything that `:info` knows.
    pub(super) fn help(&self, topic: &str) -> Result<Markup> {
        if let Some((_, examples)) = LESSONS.iter().find(|lesson| lesson.0 == topic) {
            return Ok(self.examples(examples));
        }
        let mut page;
        match topic {
            // It fits a screen of 24 rows.
            "" => {
                page = self.examples(&[&EXAMPLES[..], &LESSONS.map(|lesson| lesson.1[0])].concat());
                page.newline();
                page.append(&self.highlight("to km")).push(Role::Faint, " or ");
                page.append(&self.highlight("* 2"))
                    .push(Role::Faint, " goes on from the last answer; ");
                page.append(&self.highlight("ans3")).push(Role::Faint, " is the third").newline();
                let forms = COMMANDS.each_ref().map(Command::form);
                page.newline().append(&in_columns(Role::Keyword, &forms)).newline();
                page.newline().push(Role::Faint, &format!("topics: {}", TOPICS.join(", ")));
            }
            "commands" => page = table(COMMANDS.iter().map(command_row)),
            "functions" => {
                let usages = FUNCTIONS.iter().filter_map(|known| function_usage(known.name));
                let usages: Vec<_> = usages.map(|usage| usage.text().to_owned()).collect();
                page = in_columns(Role::Function, &usages);
                page.newline()
                    .push(Role::Faint, "your own: ")
                    .append(&self.highlight("ke(mass, v) = mass v^2 / 2"));
            }
            "targets" => {
                let others = [
                    ("ft, in", "mixed units"),
                    ("cgs", "the units of a preset; `:preset` lists them"),
                ];
                page = pairs(Role::Keyword, SPECIAL_TARGETS.into_iter().chain(others));
            }
            "keys" => page = pairs(Role::Heading, KEYS),
            _ => {
                let name = topic.trim_start_matches(':');
                page = match command_table::find(name).filter(|command| command.name == name) {
                    Some(command) => table([command_row(command)]),
                    None => self.info(topic)?,
                };
            }
        }
        Ok(page)
    }
}

#[cfg(test)]
mod tests {
    use super::{EXAMPLES, LESSONS};
    use crate::session::Session;

    #[test]
    fn every_example_has_an_answer() {
        for (line, _) in LESSONS.into_iter().flat_map(|lesson| lesson.1).chain(EXAMPLES) {
            assert!(Session::new().evaluate(line).is_ok(), "{line}");
        }
    }
}
