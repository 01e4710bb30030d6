//! What each built-in module exports, beside what GHC's does.
//!
//! `LOZENGE_BLESS=1` rewrites the page of what is missing, and with `--ignored` the list from GHC.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;
use std::process::{Command, Stdio};

const GHC_EXPORTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/ghc_exports.txt");
const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/missing.md");

/// The names of values and types, by module.
type Exports = BTreeMap<String, BTreeSet<String>>;

fn ours() -> Exports {
    let mut exports =
        Exports::from([("Data.Kind".to_owned(), BTreeSet::from(["Type".to_owned()]))]);
    let all = [lozenge_haskell::library_exports(), lozenge_haskell::library_types()];
    for (module, name) in all.into_iter().flat_map(Result::unwrap) {
        if !module.starts_with("Lozenge") {
            exports.entry(module).or_default().insert(name);
        }
    }
    exports
}

fn recorded() -> Exports {
    let line = |line: &str| {
        let mut words = line.split(' ').map(str::to_owned);
        (words.next().unwrap(), words.collect())
    };
    std::fs::read_to_string(GHC_EXPORTS).unwrap().lines().map(line).collect()
}

fn expect_file(path: &str, text: &str) {
    if std::env::var_os("LOZENGE_BLESS").is_some() {
        std::fs::write(path, text).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap() == text,
        "{path} is out of date. It should be:\n{text}"
    );
}

/// What each module of `these` has, and that of `those` has not.
fn beyond(these: &Exports, those: &Exports) -> Vec<(String, Vec<String>)> {
    let more = |(module, names): (&String, &BTreeSet<String>)| {
        (
            module.clone(),
            names
                .difference(those.get(module).unwrap_or(&BTreeSet::new()))
                .cloned()
                .collect::<Vec<_>>(),
        )
    };
    these.iter().map(more).filter(|(_, names)| !names.is_empty()).collect()
}

#[test]
fn no_module_exports_what_ghcs_does_not() {
    let (mut ours, theirs) = (ours(), recorded());
    // Released programs may rely on this one.
    for (_, names) in ours.iter_mut().filter(|(module, _)| module.starts_with("Control.Monad")) {
        names.remove("<$>");
    }
    assert_eq!(beyond(&ours, &theirs), []);
    ours.get_mut("Data.IORef").unwrap().insert("freeIORef".to_owned());
    assert_eq!(beyond(&ours, &theirs), [("Data.IORef".to_owned(), vec!["freeIORef".to_owned()])]);
}

#[test]
fn the_docs_list_what_is_missing() {
    let (ours, mut page) = (ours(), std::fs::read_to_string(PAGE).unwrap());
    page.truncate(page.find("## ").unwrap());
    let missing = beyond(&recorded(), &ours);
    let whole: Vec<_> = ours
        .keys()
        .filter(|module| missing.iter().all(|(own, _)| own != *module))
        .cloned()
        .collect();
    page += &format!(
        "## Modules that have every name\n\n{}\n\n## The others\n\n| Module | Lacks |\n|---|---|\n",
        whole.join(", ")
    );
    for (module, names) in missing {
        // GHC.Float has hundreds of GHC's own workings.
        let list = match names.len() {
            count @ 100.. => format!("{count} names"),
            _ => format!("`{}`", names.join(" ").replace('|', "\\|")),
        };
        page += &format!("| {module} | {list} |\n");
    }
    expect_file(PAGE, &page);
}

#[test]
#[ignore = "needs GHC"]
fn the_list_is_ghcs() {
    let ask =
        |(i, module)| format!("import qualified {module} as Q{i}\n:complete repl 9999 \"Q{i}.\"\n");
    let (ours, mut ghci) = (ours(), Command::new("ghc"));
    let mut ghci = ghci
        .args(["--interactive", "-v0"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("GHC is installed");
    ghci.stdin
        .take()
        .unwrap()
        .write_all(ours.keys().enumerate().map(ask).collect::<String>().as_bytes())
        .unwrap();
    let printed = String::from_utf8(ghci.wait_with_output().unwrap().stdout).unwrap();
    let line = |(i, module): (usize, &String)| {
        let prefix = format!("\"Q{i}.");
        let names =
            printed.lines().filter_map(|line| line.strip_prefix(&prefix)?.strip_suffix('"'));
        let names: BTreeSet<_> = names.map(|name| name.replace("\\\\", "\\")).collect();
        assert!(!names.is_empty(), "GHC has no `{module}`");
        format!("{module} {}\n", Vec::from_iter(names).join(" "))
    };
    expect_file(GHC_EXPORTS, &ours.keys().enumerate().map(line).collect::<String>());
}

#[test]
fn a_program_is_checked_with_only_the_modules_that_it_imports() {
    let modules = |imports: &str| {
        let source = lozenge_spec::Source::new("Main.hs", &format!("{imports}\nmain = return ()"));
        let program = lozenge_haskell::check(source, &mut |_| None).result.unwrap();
        program.module_names.iter().map(|name| name.to_string()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(modules(""), " Prelude Main");
    assert_eq!(modules("import Data.IORef"), " Internal.Mutable Data.IORef Prelude Main");
}
