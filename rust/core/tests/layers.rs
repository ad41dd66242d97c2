//! No file imports, by any detour, a file that imports it. In the core, a folder uses only those above it in `lib.rs`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

type Graph = BTreeMap<String, BTreeSet<String>>;

/// By the path below `root`.
fn sources(root: &str) -> BTreeMap<String, String> {
    fn visit(folder: &Path, files: &mut Vec<PathBuf>) {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_dir() { visit(&path, files) } else { files.push(path) }
        }
    }
    let (root, mut files) = (Path::new(env!("CARGO_MANIFEST_DIR")).join(root), Vec::new());
    visit(&root, &mut files);
    let source =
        |path: PathBuf| (path.strip_prefix(&root).unwrap().display().to_string(), fs::read_to_string(&path).unwrap());
    files.into_iter().map(source).collect()
}

/// The name that follows each `start`.
fn names_after<'a>(text: &'a str, start: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(start).skip(1).filter_map(|rest| rest.split(|c: char| !c.is_alphanumeric() && !"_/".contains(c)).next())
}

/// Without tests and comments, which may name anything.
fn rust_code(root: &str) -> impl Iterator<Item = (String, String)> {
    let is_code = |path: &str| {
        path.ends_with(".rs") && !path.contains("tests") && !path.contains("simulation") && !path.contains("scene")
    };
    sources(root).into_iter().filter(move |(path, _)| is_code(path)).map(|(path, text)| {
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
        (path, code.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n"))
    })
}

fn first_name(path: &str) -> &str {
    path.split(['/', '.']).next().unwrap()
}

/// Takes away what imports nothing that is left, until only circles and what leads to them remain.
fn circles(mut graph: Graph) -> Graph {
    assert!(graph.values().filter(|imports| !imports.is_empty()).count() > 5, "the imports were not found");
    while let Some(leaf) =
        graph.keys().find(|name| graph[*name].iter().all(|other| other == *name || !graph.contains_key(other)))
    {
        graph.remove(&leaf.clone());
    }
    graph
}

#[test]
fn each_folder_of_the_core_uses_only_those_above_it() {
    let order: Vec<_> = names_after(include_str!("../src/lib.rs"), "pub mod ").collect();
    let place = |name| order.iter().position(|layer| *layer == name);
    for (path, code) in &rust_code("src").filter(|(path, _)| path != "lib.rs").collect::<Vec<_>>() {
        for used in names_after(code, "crate::") {
            assert!(place(used) <= place(first_name(path)), "{path} uses {used}");
        }
    }
}

#[test]
fn no_rule_knows_another() {
    for (path, code) in rust_code("src/rules") {
        assert!(names_after(&code, "crate::rules::").all(|used| used == first_name(&path)), "{path}");
    }
}

#[test]
fn the_binding_has_no_circle() {
    let mut graph = Graph::new();
    for (path, code) in rust_code("../binding/src") {
        let lists = code.split("use crate::{").skip(1).flat_map(|list| list.split('}').next().unwrap().split(", "));
        graph
            .entry(first_name(&path).into())
            .or_default()
            .extend(names_after(&code, "crate::").chain(lists).map(Into::into));
    }
    assert_eq!(circles(graph), Graph::new());
}

#[test]
fn the_lua_has_no_circle() {
    let imports = |(path, text): (String, String)| {
        let name =
            path.trim_start_matches("muc_guard/").trim_start_matches("mod_").split('.').next().unwrap().to_owned();
        let starts = ["use \"", "use\" \"", "depends \""];
        (name, starts.iter().flat_map(|start| names_after(&text, start)).map(Into::into).collect())
    };
    assert_eq!(circles(sources("../../lua").into_iter().map(imports).collect()), Graph::new());
}
