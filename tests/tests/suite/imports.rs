//! No file of a crate imports, however indirectly, one that imports it. Nor does a top-level module.
//!
//! An import counts against the file that defines the item, through any `pub use`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::{Item, UseTree, Visibility};

/// From the crate's root.
type ItemPath = Vec<String>;
type Graph = BTreeMap<ItemPath, BTreeSet<ItemPath>>;

#[derive(Default)]
struct Crate {
    /// By module, what its private `use`s name.
    imports: BTreeMap<ItemPath, Vec<ItemPath>>,
    /// What each name that a `use` makes stands for.
    aliases: BTreeMap<ItemPath, ItemPath>,
}

fn leaves(tree: &UseTree, mut path: ItemPath) -> Vec<ItemPath> {
    match tree {
        UseTree::Path(step) => {
            path.push(step.ident.to_string());
            return leaves(&step.tree, path);
        }
        UseTree::Group(group) => {
            return group
                .items
                .iter()
                .flat_map(|tree| leaves(tree, path.clone()))
                .collect();
        }
        UseTree::Name(name) => path.push(name.ident.to_string()),
        UseTree::Rename(rename) => path.push(rename.ident.to_string()),
        UseTree::Glob(_) => {}
    }
    vec![path]
}

/// A path into another crate comes out as one under `module` that names nothing.
fn absolute(module: &ItemPath, written: ItemPath) -> ItemPath {
    let mut path = module.clone();
    for segment in written {
        match segment.as_str() {
            "crate" => path.clear(),
            "super" => drop(path.pop()),
            "self" => {}
            _ => path.push(segment),
        }
    }
    path
}

impl Crate {
    fn add_file(&mut self, file: &Path, module: ItemPath) {
        let mut imports = Vec::new();
        for item in syn::parse_file(&fs::read_to_string(file).unwrap())
            .unwrap()
            .items
        {
            match item {
                Item::Use(import) => {
                    for written in leaves(&import.tree, Vec::new()) {
                        let path = absolute(&module, written);
                        let name = &path[path.len().saturating_sub(1)..];
                        // One that starts with its own name is another crate's, as in `use quote::quote`.
                        if path.get(module.len()..=module.len()) != Some(name) {
                            self.aliases
                                .insert([&module[..], name].concat(), path.clone());
                        }
                        if matches!(import.vis, Visibility::Inherited) {
                            imports.push(path);
                        }
                    }
                }
                Item::Mod(child)
                    if child.content.is_none() && !child.ident.to_string().starts_with("test") =>
                {
                    let name = child.ident.to_string();
                    let plain = file.with_file_name(format!("{name}.rs"));
                    let file = if plain.exists() {
                        plain
                    } else {
                        file.with_file_name(&name).join("mod.rs")
                    };
                    self.add_file(&file, [module.clone(), vec![name]].concat());
                }
                _ => {}
            }
        }
        self.imports.insert(module, imports);
    }

    /// The module that defines the item.
    fn home(&self, path: &[String]) -> ItemPath {
        let len = (0..=path.len())
            .rfind(|&len| self.imports.contains_key(&path[..len]))
            .unwrap();
        match path
            .get(..=len)
            .and_then(|item| self.aliases.get(item).filter(|&target| target != item))
        {
            Some(target) => self.home(target),
            None => path[..len].to_vec(),
        }
    }

    /// Between modules, each cut down to its first `depth` segments.
    fn graph(&self, depth: usize) -> Graph {
        let cut = |module: &[String]| module[..module.len().min(depth)].to_vec();
        let mut graph = Graph::new();
        for (module, imports) in &self.imports {
            let targets = imports.iter().map(|path| cut(&self.home(path)));
            graph
                .entry(cut(module))
                .or_default()
                .extend(targets.filter(|target| *target != cut(module)));
        }
        graph
    }
}

/// The modules that are in a circle, or import one.
fn tangled(mut graph: Graph) -> Vec<String> {
    loop {
        let left: BTreeSet<_> = graph.keys().cloned().collect();
        graph.retain(|_, targets| !targets.is_disjoint(&left));
        if graph.len() == left.len() {
            return graph.keys().map(|module| module.join("::")).collect();
        }
    }
}

#[test]
fn no_crate_has_a_circle() {
    for root in [
        "core/src/lib.rs",
        "runtime/src/lib.rs",
        "build/src/lib.rs",
        "tools/src/lib.rs",
        "cli/src/main.rs",
    ] {
        let mut modules = Crate::default();
        modules.add_file(Path::new(&format!("../parsegen-{root}")), Vec::new());
        for depth in [1, usize::MAX] {
            assert_eq!(tangled(modules.graph(depth)), [""; 0], "in {root}");
        }
    }
}

#[test]
fn a_circle_through_a_re_export_is_found() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        ("lib.rs", "mod a; mod b; mod c; pub use a::A;"),
        ("a.rs", "use crate::{b::B, c};"),
        ("b.rs", "use super::A;"),
        ("c.rs", "use std::fmt;"),
    ];
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let mut modules = Crate::default();
    modules.add_file(&folder.path().join("lib.rs"), Vec::new());
    assert_eq!(tangled(modules.graph(usize::MAX)), ["a", "b"]);
}
