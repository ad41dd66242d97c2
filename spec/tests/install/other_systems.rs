//! The make targets on a Linux without apt.

use std::os::unix::fs::symlink;

use super::*;

/// A folder for `PATH`, with the system's programs but for Debian's own, any Prosody, and those in `lacking`.
fn without_apt(lacking: &[&str]) -> TempDir {
    let tools = folder();
    let is_hidden = |name: &str| ["apt", "dpkg", "prosody"].iter().chain(lacking).any(|start| name.starts_with(start));
    let path = env::var_os("PATH").unwrap();
    for program in env::split_paths(&path).filter_map(|folder| fs::read_dir(folder).ok()).flatten().flatten() {
        let link = tools.path().join(program.file_name());
        if !is_hidden(&program.file_name().to_string_lossy()) && !link.is_symlink() {
            symlink(program.path(), link).unwrap();
        }
    }
    tools
}

fn make_on(system: &TempDir, arguments: &[&str]) -> Result<String, String> {
    try_run(fresh_make().arg("--silent").args(arguments).env("PATH", system.path()))
}

/// What `make test-wire` prints, with a `cargo` that knows one spec and says how it is called.
fn test_wire_on(system: &TempDir, variables: &[&str]) -> Result<String, String> {
    let cargo = "#!/bin/sh\necho \"cargo $* on $PROSODY_0_12$PROSODY_13\"\necho 'one: test'\n";
    write_program(&system.path().join("cargo"), cargo);
    make_on(system, &[&["--old-file=build", "test-wire"], variables].concat())
}

spec! {
    fn the_prosody_on_path_or_in_a_variable_is_tested_and_named(prosody: Prosody) {
        let (series, system) = (prosody.version, without_apt(&["cargo"]));
        let version = prosody.start().lua("return prosody.version");
        let other = if series == Version::V13 { Version::V0_12 } else { Version::V13 }.name();
        let assert_tested = |said: String, launcher: &Path| {
            assert!(said.contains(&format!("passed on Prosody {version} alone. The specs for {other} are left out.")), "{said}");
            assert!(said.contains(&format!("--skip prosody_{}", other.replace('.', "_"))), "{said}");
            assert!(said.contains(&format!(" on {}\n", launcher.display())), "{said}");
        };

        let launcher = series.program("prosody");
        assert_tested(test_wire_on(&system, &[&format!("PROSODY={}", launcher.display())]).unwrap(), &launcher);

        for name in ["prosody", "prosodyctl"] {
            symlink(series.program(name), system.path().join(name)).unwrap();
        }
        assert_tested(test_wire_on(&system, &[]).unwrap(), &system.path().join("prosody"));
    }
}

#[test]
fn a_prosody_that_is_missing_or_cannot_run_is_named() {
    let system = without_apt(&[]);
    let fails_with = |arguments: &[&str], cause: &str| {
        let said = make_on(&system, arguments).unwrap_err();
        assert!(said.contains(cause), "{said}");
    };
    fails_with(&["run"], "put it on PATH or name it: PROSODY=");
    fails_with(&["run", "PROSODY=/nowhere/prosody"], "There is no program \"/nowhere/prosody\"");

    write_program(&system.path().join("prosody"), "#!/bin/sh\n");
    fails_with(&["run"], "prosodyctl is missing");
    write_program(
        &system.path().join("prosodyctl"),
        "#!/bin/sh\necho 'Prosody was unable to find lua-expat'; exit 1\n",
    );
    fails_with(&["run"], "unable to find lua-expat");
    write_program(&system.path().join("prosodyctl"), "#!/bin/sh\necho 'Prosody 0.11.13'\n");
    fails_with(&["run"], "needs 0.12 or later");
    // As .ci/run calls it, which must not settle for one version.
    fails_with(&["test-wire", "PROSODY="], "only on Debian 12 and 13");
}

#[test]
fn only_the_tools_that_are_missing_are_named() {
    let system = without_apt(&["busted", "openssl", "pgrep"]);
    write_program(&system.path().join("pgrep"), "#!/bin/sh\n");
    let need = |packages: &[&str]| {
        try_run(Command::new(project_path("scripts/need")).args(packages).env("PATH", system.path()))
    };
    assert_eq!(need(&["procps", "make"]).unwrap(), "");
    let said = need(&["lua-busted", "procps", "openssl"]).unwrap_err();
    assert!(said.contains(": lua-busted openssl."), "{said}");
}
