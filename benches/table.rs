//! Converts tables of a million rows with the real program, and reports its rate and peak memory.
//!
//!     cargo bench --bench table

mod support;

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::{ExitCode, Stdio};
use std::time::Duration;

const ROWS: u32 = 1_000_000;
const ROUNDS: usize = 5;
const REQUIRED_ROWS_A_SECOND: f64 = 500_000.0;
const ALLOWED_MEGABYTES: f64 = 30.0;

struct Case {
    name: &'static str,
    header: &'static str,
    /// A row, from its number and a value between 0 and 1000.
    row: fn(u32, f64) -> String,
    options: &'static [&'static str],
}

const CASES: [Case; 5] = [
    Case {
        name: "SBtab, mixed units and scales",
        header: "!!SBtab TableID='p'\n!ID\t!Value\t!Std\t!Scale\t!Unit",
        row: |number, value| {
            let units = ["uM", "1/s", "nM/min", "1/(M*s)", "V"];
            let (unit, scale) =
                (units[number as usize % 5], if number % 4 == 0 { "log10" } else { "linear" });
            format!("k{number}\t{value:.4}\t{:.3}\t{scale}\t{unit}", value / 20.0)
        },
        options: &["--preset", "neuron"],
    },
    Case {
        name: "CSV, two columns with units",
        header: "run,distance (mi),temperature (°F)",
        row: |number, value| format!("{number},{value:.2},{:.1}", value / 10.0),
        options: &["-u", "km", "-u", "degC"],
    },
    Case {
        name: "CSV, 17 digits and an endless factor",
        header: "run,distance (km)",
        row: |number, value| format!("{number},{value}"),
        options: &["-u", "mi"],
    },
    Case {
        name: "Aligned by spaces, with a row of units and missing values",
        header: "     run     WSPD     ATMP\n       -      m/s     degC",
        row: |number, value| {
            let air = if number % 50 == 0 { -9999.0 } else { value / 25.0 };
            format!("{number:8} {:8.1} {air:8.1}", value / 40.0)
        },
        options: &["-u", "km/h", "-u", "degF", "--missing", "-9999"],
    },
    Case {
        name: "CSV, a unit in each cell",
        header: "item,weight",
        row: |number, value| format!("i{number},{value:.1} {}", ["kg", "oz"][number as usize % 2]),
        options: &["-u", "g"],
    },
];

fn write_table(case: &Case, path: &Path) -> std::io::Result<()> {
    let mut file = BufWriter::new(File::create(path)?);
    writeln!(file, "{}", case.header)?;
    for number in 0..ROWS {
        let value = (f64::from(number) * std::f64::consts::SQRT_2).fract() * 1000.0;
        writeln!(file, "{}", (case.row)(number, value))?;
    }
    file.flush()
}

fn convert(case: &Case, path: &Path) -> (Duration, Option<f64>) {
    let mut command = support::unitcalc(&path.with_extension("config"));
    support::watch(command.arg("table").arg(path).args(case.options).stdout(Stdio::null()))
}

fn main() -> ExitCode {
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let path = folder.path().join("table.txt");
    let mut is_met = true;
    for case in &CASES {
        write_table(case, &path).expect("the table is written");
        let mut runs: Vec<_> = (0..ROUNDS).map(|_| convert(case, &path)).collect();
        runs.sort_by_key(|run| run.0);
        let rate = f64::from(ROWS) / runs[ROUNDS / 2].0.as_secs_f64();
        let peak = runs.iter().filter_map(|run| run.1).reduce(f64::max);
        let memory = support::memory(peak);
        println!("{}: {rate:.0} rows a second, {memory}", case.name);
        is_met &=
            rate >= REQUIRED_ROWS_A_SECOND && peak.is_none_or(|peak| peak < ALLOWED_MEGABYTES);
    }
    if is_met { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
