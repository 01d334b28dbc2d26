//! Imports point one way, in the order of the table in `docs/architecture.md`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::support::project_file;

const TERMINAL_CRATES: [&str; 7] =
    ["anstream", "clap", "crossterm", "indicatif", "ratatui", "ratatui_textarea", "rustyline"];

#[test]
fn a_module_imports_only_those_above_it() {
    let page = fs::read_to_string(project_file("docs/architecture.md")).unwrap();
    let table = page.split("\n## ").find(|section| section.starts_with("Modules")).unwrap();
    let order: Vec<&str> =
        table.lines().filter_map(|row| row.strip_prefix("| `")?.split('`').next()).collect();
    let (root, mut faults) = (project_file("src"), Vec::new());
    for file in WalkDir::new(&root).into_iter().map(|entry| entry.unwrap().into_path()) {
        let top = file
            .strip_prefix(&root)
            .unwrap()
            .iter()
            .next()
            .and_then(|top| top.to_str())
            .unwrap_or_default();
        let module = top.trim_end_matches(".rs");
        if file.extension().is_none_or(|suffix| suffix != "rs")
            || file.ends_with("tests.rs")
            || ["lib", "main"].contains(&module)
        {
            continue;
        }
        let rank = order
            .iter()
            .position(|name| *name == module)
            .unwrap_or_else(|| panic!("{module} is not in the table"));
        let source = fs::read_to_string(&file).unwrap();
        let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let later = order[rank + 1..].iter().map(|later| format!("crate::{later}"));
        let terminal = TERMINAL_CRATES
            .iter()
            .filter(|_| rank + 4 < order.len())
            .map(|name| format!("{name}::"));
        faults.extend(
            later
                .chain(terminal)
                .filter(|path| code.contains(path))
                .map(|path| format!("{} uses {path}", file.display())),
        );
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

type Modules = BTreeMap<PathBuf, String>;

/// The full path of each name in a file's `use` lines, such as `eval/resolve/parse`.
fn used(module: &Path, modules: &Modules) -> Vec<PathBuf> {
    let full = |name: String| {
        let mut path = module.to_owned();
        for step in name.split("::") {
            match step {
                "crate" => path.clear(),
                "super" => drop(path.pop()),
                "self" => {}
                _ => path.push(step.split(" as ").next().unwrap()),
            }
        }
        path
    };
    let code = modules[module].split("#[cfg(test)]\nmod tests {").next().unwrap();
    let trees = code.split(';').filter_map(|item| {
        let (before, tree) = item.rsplit_once("use ")?;
        (before.ends_with('\n') || before.ends_with(") ") || before.ends_with("pub "))
            .then_some(tree)
    });
    let names = trees.flat_map(|tree| {
        let (start, list) = tree.split_once('{').unwrap_or(("", tree));
        let names = list.split([',', '}']).map(str::trim).filter(|name| !name.is_empty());
        names.map(move |name| format!("{start}{name}"))
    });
    names.map(full).collect()
}

/// The file that defines a name, also where a folder's own file passes it on.
fn home(name: &Path, modules: &Modules) -> PathBuf {
    let module = name.ancestors().find(|path| modules.contains_key(*path)).unwrap_or(name);
    if module == name {
        return module.to_owned();
    }
    let is_source = |path: &PathBuf| {
        path != name && path.starts_with(module) && path.file_name() == name.file_name()
    };
    let source = used(module, modules).into_iter().find(is_source);
    source.map_or_else(|| module.to_owned(), |source| home(&source, modules))
}

#[test]
fn no_two_files_import_each_other() {
    let root = project_file("src");
    let files = WalkDir::new(&root).into_iter().map(|entry| entry.unwrap().into_path());
    let module = |file: PathBuf| {
        let path = file.strip_prefix(&root).unwrap().with_extension("");
        let path = if path.ends_with("mod") { path.parent().unwrap().to_owned() } else { path };
        (path, fs::read_to_string(file).unwrap())
    };
    let modules: Modules =
        files.filter(|file| file.extension().is_some_and(|end| end == "rs")).map(module).collect();
    let edges: BTreeSet<(&Path, PathBuf)> = modules
        .keys()
        .flat_map(|from| {
            used(from, &modules).into_iter().map(|name| (from.as_path(), home(&name, &modules)))
        })
        .collect();
    assert!(edges.contains(&(Path::new("eval/resolve"), "eval/evaluator".into())));
    assert!(edges.contains(&(Path::new("eval/evaluator"), "syntax/tree".into())));
    // A folder's own file declares the others, which may add methods to its types.
    let is_cycle = |(from, to): &&(&Path, PathBuf)| {
        !from.starts_with(to) && !to.starts_with(from) && edges.contains(&(to, from.to_path_buf()))
    };
    let cycles: Vec<_> = edges.iter().filter(is_cycle).collect();
    assert!(cycles.is_empty(), "{cycles:?}");
}
