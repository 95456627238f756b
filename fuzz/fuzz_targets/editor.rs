//! Every question about any text is answered, with places that are in it. A `¦` is the cursor.

#![no_main]

use parsegen_core::pipeline::with_large_stack;
use parsegen_core::source::{File, FileId, Loc, NoIncludes};
use parsegen_tools::editor::check::Types;
use parsegen_tools::editor::{
    Place, Snapshot, complete, guess_dialect, highlight, hover, navigate, outline, rename,
};

fn ask(marked: &str) {
    let root = File::in_memory("fuzz.y", marked.replacen('¦', "", 1));
    let snapshot = Snapshot::new(&root, guess_dialect(&root), &mut NoIncludes);
    let file = FileId::ROOT;
    let text = &snapshot.sources.files[file].text;
    let offset = marked.find('¦').unwrap_or(marked.len() / 2);
    let offset = (0..=offset)
        .rfind(|&offset| text.is_char_boundary(offset))
        .unwrap_or(0);
    let place = Place { file, offset };

    let mut locs: Vec<_> = highlight::file(&snapshot, file)
        .into_iter()
        .map(|(loc, _)| loc)
        .collect();
    assert!(locs.is_sorted_by(|first, second| first.end <= second.start));
    locs.extend(
        outline::entries(&snapshot, file)
            .iter()
            .map(|entry| entry.extent),
    );
    locs.extend(navigate::definitions(&snapshot, place));
    let hints = navigate::numbered_references(&snapshot, Loc::new(file, 0, text.len()));
    locs.extend(hints.iter().map(|(loc, _)| loc));
    locs.extend(hover::at(&snapshot, &Types::default(), place).map(|hover| hover.loc));
    locs.extend(
        rename::edits(&snapshot, place, "a-b")
            .iter()
            .flatten()
            .map(|edit| edit.loc),
    );
    locs.push(complete::at(&snapshot, place).typed);
    assert!(locs.iter().all(|loc| text.get(loc.range()).is_some()));
}

libfuzzer_sys::fuzz_target!(|marked: &str| with_large_stack(|| ask(marked)));
