//! The names that the user's items bring into the parser's module.

use syn::{Item, UseTree};

#[derive(Default)]
pub struct ItemNames {
    /// Functions, constants and statics.
    pub values: Vec<String>,
    /// Modules and types.
    pub types: Vec<String>,
    /// What a `use` names, which may be either.
    pub imported: Vec<String>,
    /// Some `use …::*` may bring in any name.
    pub has_glob: bool,
}

impl ItemNames {
    /// Adds those of some items. What a macro among them declares cannot be seen.
    pub fn add(&mut self, items: &str) {
        let Ok(file) = syn::parse_str::<syn::File>(items) else {
            return;
        };
        for item in file.items {
            match item {
                Item::Fn(item) => self.values.push(item.sig.ident.to_string()),
                Item::Const(item) => self.values.push(item.ident.to_string()),
                Item::Static(item) => self.values.push(item.ident.to_string()),
                Item::Mod(item) => self.types.push(item.ident.to_string()),
                Item::Struct(item) => self.types.push(item.ident.to_string()),
                Item::Enum(item) => self.types.push(item.ident.to_string()),
                Item::Type(item) => self.types.push(item.ident.to_string()),
                Item::Use(item) => self.add_import(&item.tree, None),
                _ => {}
            }
        }
    }

    fn add_import(&mut self, tree: &UseTree, parent: Option<&syn::Ident>) {
        match tree {
            UseTree::Path(path) => self.add_import(&path.tree, Some(&path.ident)),
            UseTree::Group(group) => {
                for tree in &group.items {
                    self.add_import(tree, parent);
                }
            }
            UseTree::Name(last) if last.ident == "self" => {
                self.types.extend(parent.map(ToString::to_string))
            }
            UseTree::Name(syn::UseName { ident: name })
            | UseTree::Rename(syn::UseRename { rename: name, .. }) => {
                self.imported.push(name.to_string());
            }
            UseTree::Glob(_) => self.has_glob = true,
        }
    }
}
