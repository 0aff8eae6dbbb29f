//! A generated program, with its own target folder and Cargo's default profiles.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use support::{Result, Run, repo_root, run, scratch};

pub struct Project {
    pub folder: PathBuf,
}

impl Project {
    pub fn with_lrgen(name: &str) -> Result<Self> {
        // Cargo would build a path dependency incrementally, which it never does for one from a registry.
        let profile = "[profile.dev.package.'*']\nincremental = false";
        Self::new(name, &format!("lrgen = {{ path = {:?} }}\n{profile}", repo_root()))
    }

    /// Without its lexer, LALRPOP builds soonest. The grammar goes in `src/grammar.lalrpop`.
    pub fn with_lalrpop(name: &str) -> Result<Self> {
        let dependencies = r#"lalrpop-util = { version = "0.23", default-features = false, features = ["std"] }
            [build-dependencies]
            lalrpop = { version = "0.23", default-features = false }"#;
        let project = Self::new(name, dependencies)?;
        project.write("build.rs", "fn main() { lalrpop::process_src().unwrap(); }")?;
        Ok(project)
    }

    /// Writes the manifest and fetches the dependencies, so that no timed command uses the network.
    pub fn new(name: &str, dependencies: &str) -> Result<Self> {
        let project = Self { folder: scratch(&format!("build-cost/{name}"))? };
        fs::create_dir_all(project.folder.join("src"))?;
        let package = "[workspace]\n[package]\nname = \"subject\"\nedition = \"2024\"";
        project.write("Cargo.toml", &format!("{package}\n[dependencies]\n{dependencies}\n"))?;
        project.write("src/main.rs", "fn main() {}")?;
        run(Command::new("cargo").current_dir(&project.folder).arg("fetch"), None)?.succeeded()?;
        Ok(project)
    }

    pub fn write(&self, file: &str, text: &str) -> Result<PathBuf> {
        let path = self.folder.join(file);
        fs::write(&path, text)?;
        Ok(path)
    }

    /// Writes a program that calls each parser of a grammar on tokens that the optimiser cannot foresee.
    pub fn write_program(&self, items: &str, parsers: &[impl AsRef<str>]) -> Result<()> {
        let tokens = "std::hint::black_box(Vec::<Token>::new())";
        let call = |parser: &str| format!("std::hint::black_box({parser}({tokens}).ok());\n");
        let calls: String = parsers.iter().map(|parser| call(parser.as_ref())).collect();
        self.write("src/main.rs", &format!("#![allow(dead_code)]\n{items}\nfn main() {{\n{calls}}}\n")).map(drop)
    }

    /// Writes a LALRPOP grammar whose entry is `Start`, and a program that has its `Token` among `items`.
    pub fn write_lalrpop(&self, grammar: &str, items: &str) -> Result<()> {
        self.write("src/grammar.lalrpop", grammar)?;
        let items = format!("{items}\nlalrpop_util::lalrpop_mod!(grammar);");
        self.write_program(&items, &["grammar::StartParser::new().parse"])
    }

    /// A Cargo command that neither the network nor the user's compiler cache can help or hinder.
    pub fn command(&self, arguments: &str) -> Command {
        let mut cargo = Command::new("cargo");
        cargo.current_dir(&self.folder).env("CARGO_TARGET_DIR", "target").env("RUSTC_WRAPPER", "");
        cargo.arg("--offline").args(arguments.split(' '));
        cargo
    }

    pub fn cargo(&self, arguments: &str) -> Result<Run> {
        run(&mut self.command(arguments), None)?.succeeded()
    }

    /// Builds the program alone from nothing, in `profile`, with its dependencies already built.
    pub fn rebuild(&self, profile: &str) -> Result<Run> {
        let source = fs::read_to_string(self.folder.join("src/main.rs"))?;
        self.write("src/main.rs", "fn main() {}")?;
        let dependencies = self.cargo(&format!("build --profile {profile}"));
        self.write("src/main.rs", &source)?;
        dependencies?;
        self.cargo(&format!("clean --package subject --profile {profile}"))?;
        self.cargo(&format!("build --profile {profile}"))
    }

    /// The sizes in the last release build.
    pub fn sizes(&self) -> Result<Sizes> {
        Sizes::of(&self.folder.join("target/release/subject"))
    }

    /// The sizes of a program with the smallest table-driven parser: what the standard library and the driver take.
    pub fn baseline(&self) -> Result<Sizes> {
        self.write_program("lrgen::grammar! { %driver tables; Start: () -> word }", &["Parser::parse"])?;
        self.cargo("build --release")?;
        self.sizes()
    }
}

/// Bytes in an ELF file.
#[derive(Clone, Copy)]
pub struct Sizes {
    pub code: u64,
    pub constants: u64,
}

impl Sizes {
    pub fn of(file: &Path) -> Result<Self> {
        let listing = run(Command::new("size").arg("-A").arg(file), None)?.succeeded()?.stdout;
        let total = |prefix: &str| -> u64 {
            let sections = listing.lines().filter(|line| line.starts_with(prefix));
            sections.filter_map(|line| line.split_whitespace().nth(1)?.parse::<u64>().ok()).sum()
        };
        match total(".text") {
            0 => Err(format!("`size` shows no .text section in {}", file.display()).into()),
            code => Ok(Self { code, constants: total(".rodata") + total(".data.rel.ro") }),
        }
    }

    pub fn beyond(self, baseline: Self) -> Self {
        let (code, constants) =
            (self.code.saturating_sub(baseline.code), self.constants.saturating_sub(baseline.constants));
        Self { code, constants }
    }
}
