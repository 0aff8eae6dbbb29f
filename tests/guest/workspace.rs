//! A workspace of crates that depend on lrgen, written under the target folder.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Mutex, MutexGuard, PoisonError};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Workspace {
    folder: PathBuf,
    _turn: MutexGuard<'static, ()>,
}

impl Workspace {
    /// Writes it, and keeps other tests out.
    pub fn lock() -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        let turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        let workspace = Self { folder: Path::new(env!("CARGO_TARGET_TMPDIR")).join("guest"), _turn: turn };
        let editions = r#""edition2018", "edition2021", "edition2024""#;
        let manifest = format!(
            "[workspace]\nmembers = [{editions}, 'faulty']\ndefault-members = [{editions}]\nresolver = '3'\n\
            [profile.dev]\ndebug = false\nincremental = false"
        );
        workspace.write("Cargo.toml", &manifest);
        workspace.write("Cargo.lock", &fs::read_to_string(format!("{ROOT}/Cargo.lock")).unwrap());
        for (edition, dependency) in [(2018, "lrgen"), (2021, "renamed"), (2024, "lrgen")] {
            workspace.write_cases(edition, dependency);
        }
        workspace.write_manifest("faulty", 2024, "lrgen");
        workspace.write("faulty/src/lib.rs", "");
        workspace
    }

    fn write_manifest(&self, package: &str, edition: u32, dependency: &str) {
        let manifest = format!(
            "[package]\nname = '{package}'\nedition = '{edition}'\n\
            [dependencies]\n{dependency} = {{ package = 'lrgen', path = {ROOT:?} }}\n\
            [features]\nlexer = ['{dependency}/lexer']"
        );
        self.write(&format!("{package}/Cargo.toml"), &manifest);
    }

    fn write_cases(&self, edition: u32, dependency: &str) {
        let package = format!("edition{edition}");
        self.write_manifest(&package, edition, dependency);
        let root = format!(
            "#![no_std]\nextern crate alloc;\npub mod direct;\npub mod tables;\n\
            pub use {dependency} as reexported;\npub const ONE: i64 = 1;"
        );
        self.write(&format!("{package}/src/lib.rs"), &root);
        for case in fs::read_dir(format!("{ROOT}/tests/guest/cases")).unwrap().map(Result::unwrap) {
            let source = fs::read_to_string(case.path()).unwrap();
            let mut pieces = source.split("lrgen::grammar! {");
            let before = pieces.next().unwrap();
            for driver in ["tables", "direct"] {
                let call = |rest: &str| {
                    let needs_path = dependency != "lrgen" && !rest.trim_start().starts_with("%crate");
                    let path = if needs_path { format!("%crate ::{dependency};") } else { String::new() };
                    format!("{dependency}::grammar! {{ %driver {driver}; {path}{rest}")
                };
                let text = before.to_owned() + &pieces.clone().map(call).collect::<String>();
                self.write(&format!("{package}/src/{driver}/{}", case.file_name().display()), &text);
            }
        }
    }

    /// Leaves a file alone if it is right, so that cargo does not build again.
    fn write(&self, name: &str, text: &str) {
        let path = self.folder.join(name);
        if fs::read_to_string(&path).ok().as_deref() != Some(text) {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.folder.join(name)).unwrap()
    }

    /// Whether cargo succeeds, and all that it prints.
    fn run(&self, arguments: &[&str]) -> (bool, String) {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments).arg("--color=never").current_dir(&self.folder);
        let output = cargo.env("CARGO_TARGET_DIR", self.folder.join("target")).output().unwrap();
        (output.status.success(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
    }

    /// What a cargo command prints. It must succeed.
    pub fn cargo(&self, arguments: &[&str]) -> String {
        let (has_passed, output) = self.run(arguments);
        assert!(has_passed, "cargo {arguments:?} failed:\n{output}");
        output
    }

    /// The first line of each message that `tool` gives for a crate, and the whole output.
    pub fn complaints(&self, tool: &str, source: &str) -> (Vec<String>, String) {
        self.write("faulty/src/lib.rs", source);
        let output = self.run(&[tool, "--package", "faulty", "--message-format=short"]).1;
        (output.lines().filter_map(|line| Some(line.split_once("lib.rs:")?.1.to_owned())).collect(), output)
    }
}
