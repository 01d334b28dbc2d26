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

type Modules = BTreeMap<PathBuf, Code>;

/// The names in a file, outside its comments and its tests.
#[derive(Default)]
struct Code {
    /// Those of its private `use` lines.
    imports: Vec<String>,
    /// Those that it passes on with `pub use`.
    exports: Vec<String>,
    /// The words and paths of all the rest, but for fields and methods.
    mentions: Vec<String>,
}

/// `a::{b, c::{d, e}}` as `a::b`, `a::c::d` and `a::c::e`.
fn names_in(tree: &str) -> Vec<String> {
    let (mut starts, mut names) = (Vec::new(), Vec::new());
    for piece in tree.split_inclusive(['{', '}', ',', ';']) {
        let (name, mark) = piece.split_at(piece.len() - 1);
        let name = name.split_whitespace().next().unwrap_or_default();
        if mark == "{" {
            starts.push(name);
        } else if !name.is_empty() {
            names.push(starts.concat() + name);
        }
        if mark == "}" {
            starts.pop();
        }
    }
    names
}

impl Code {
    fn of(source: &str) -> Self {
        let source = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let mut lines = source.lines().map(str::trim).filter(|line| !line.starts_with("//"));
        let mut code = Self::default();
        while let Some(line) = lines.next() {
            let is_public = line.starts_with("pub");
            let visibility_end = if line.starts_with("pub(") { ") " } else { "pub " };
            let item =
                line.split_once(visibility_end).filter(|_| is_public).map_or(line, |it| it.1);
            if let Some(start) = item.strip_prefix("use ") {
                let mut tree = start.to_owned();
                while !tree.ends_with(';') {
                    tree.push_str(lines.next().unwrap());
                }
                let list = if is_public { &mut code.exports } else { &mut code.imports };
                list.extend(names_in(&tree));
            } else if !item.starts_with("mod ") {
                let item = item.replace("..", " ");
                let words = item.split(|it: char| !it.is_alphanumeric() && !"_:.".contains(it));
                let paths = words.filter_map(|word| word.trim_end_matches("::").split('.').next());
                code.mentions.extend(paths.filter(|it| !it.ends_with(':')).map(str::to_owned));
            }
        }
        code
    }
}

/// A name as a path from the crate's root, such as `eval/resolve/parse`.
fn full(module: &Path, name: &str) -> PathBuf {
    let mut path = module.to_owned();
    for step in name.split("::") {
        match step {
            "crate" => path.clear(),
            "super" => drop(path.pop()),
            "self" => {}
            _ => path.push(step),
        }
    }
    path
}

/// What a file imports, or names by a path. What it passes on counts only if it uses that itself.
fn used(module: &Path, code: &Code) -> Vec<PathBuf> {
    let is_mentioned = |name: &&String| {
        code.mentions.iter().any(|path| path.split("::").next() == name.rsplit("::").next())
    };
    let paths = code.mentions.iter().filter(|path| path.contains("::"));
    let names = code.imports.iter().chain(code.exports.iter().filter(is_mentioned)).chain(paths);
    names.map(|name| full(module, name)).collect()
}

/// The file that defines a name, also where a folder's own file passes it on.
fn home(name: &Path, modules: &Modules) -> PathBuf {
    let module = name.ancestors().find(|path| modules.contains_key(*path)).unwrap_or(name);
    let (Some(code), Some(item)) = (modules.get(module), name.iter().nth(module.iter().count()))
    else {
        return module.to_owned();
    };
    let is_source = |path: &PathBuf| {
        let below = path.strip_prefix(module).ok().and_then(|rest| rest.iter().next());
        path.ends_with(item) && below.is_some_and(|child| modules.contains_key(&module.join(child)))
    };
    let mut known = code.imports.iter().chain(&code.exports).map(|name| full(module, name));
    known.find(is_source).map_or_else(|| module.to_owned(), |source| home(&source, modules))
}

fn imports(modules: &Modules) -> BTreeSet<(PathBuf, PathBuf)> {
    let of_file = |(from, code): (&PathBuf, &Code)| -> Vec<_> {
        used(from, code).iter().map(|name| (from.clone(), home(name, modules))).collect()
    };
    modules.iter().flat_map(of_file).collect()
}

fn mutual(imports: &BTreeSet<(PathBuf, PathBuf)>) -> Vec<&(PathBuf, PathBuf)> {
    imports
        .iter()
        .filter(|(from, to)| from < to && imports.contains(&(to.clone(), from.clone())))
        .collect()
}

#[test]
fn no_two_files_import_each_other() {
    let root = project_file("src");
    let files = WalkDir::new(&root).into_iter().map(|entry| entry.unwrap().into_path());
    let module = |file: PathBuf| {
        let path = file.strip_prefix(&root).unwrap().with_extension("");
        let path = if path.ends_with("mod") { path.parent().unwrap().to_owned() } else { path };
        (path, Code::of(&fs::read_to_string(file).unwrap()))
    };
    let modules: Modules =
        files.filter(|file| file.extension().is_some_and(|end| end == "rs")).map(module).collect();
    let imports = imports(&modules);
    assert!(imports.contains(&("eval/resolve".into(), "eval/evaluator".into())));
    assert!(imports.contains(&("eval/evaluator".into(), "syntax/tree".into())));
    let pairs = mutual(&imports);
    assert!(pairs.is_empty(), "{pairs:?}");
}

#[test]
fn a_folder_and_its_file_are_a_pair_unless_a_name_is_only_passed_on() {
    for (parent, pairs) in [
        ("mod child;\nuse child::{Other, Part};", 1),
        ("mod child;\nfn whole() { child::part() }", 1),
        ("mod child;\npub(crate) use self::child::Part;\nstruct Whole(Part);", 1),
        ("mod child;\npub(crate) use self::child::Part;\nstruct Whole;", 0),
        ("mod child;\nstruct Whole;", 0),
    ] {
        let files = [("top", parent), ("top/child", "use super::Whole;")];
        let modules = files.map(|(path, source)| (path.into(), Code::of(source))).into();
        assert_eq!(mutual(&imports(&modules)).len(), pairs, "{parent}");
    }
}
