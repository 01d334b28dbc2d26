//! Points from the flags of GNU units that have no counterpart here to what does their job.

use clap::error::{ContextKind, ContextValue};

const POINTERS: [(&[&str], &str); 10] = [
    (&["-v", "--verbose"], "an answer always has its unit; `--json` tells the rest"),
    (&["-q", "--quiet", "--silent"], "piped lines are answered with no prompt and no banner"),
    (&["-o", "--output-format"], "`--digits` and `--notation` set the format"),
    (&["-e", "--exponential"], "write `--notation sci`"),
    (&["--compact"], "`-t` prints the bare number"),
    (&["--one-line"], "an answer is always one line, with no reciprocal"),
    (&["-s"], "a reciprocal is never converted unasked; `--strict` refuses every guess"),
    (&["-c", "--check"], "`unitcalc config check` checks your units"),
    (&["-l", "--locale"], "`--region` chooses the gallon, and `--decimal-comma` the decimal mark"),
    (&["--conformable"], "convert `to ?`, or give `unitcalc list` a quantity"),
];

pub(super) fn with_pointer(mut error: clap::Error) -> clap::Error {
    let flag = error.get(ContextKind::InvalidArg).map(ToString::to_string).unwrap_or_default();
    if let Some((_, pointer)) = POINTERS.iter().find(|(flags, _)| flags.contains(&flag.as_str())) {
        let tip = format!("`{flag}` is a flag of GNU units; here, {pointer}");
        error.remove(ContextKind::SuggestedArg);
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    error
}
