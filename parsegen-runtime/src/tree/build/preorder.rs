//! Moves each node before its children, in place and in one pass.
//!
//! Read from its end, the list has each branch before its children. A branch waits on a stack while
//! they are written, from the end too, and is written after them:
//!
//! ```text
//! a b X c Y      Y waits, c is written, X waits, then b, a, X and Y are written      Y X a b c
//! ```
//!
//! Each waiting branch leaves a free place, so writing never overtakes reading.

use alloc::vec::Vec;

use crate::tree::entry::Entry;

pub fn rearrange(entries: &mut [Entry]) {
    let mut waiting: Vec<Entry> = Vec::new();
    // Where the last of those will be.
    let mut parent = 0;
    let mut written = entries.len();
    for read in (0..entries.len()).rev() {
        let mut entry = entries[read];
        entry.parent = parent as u32;
        if entry.descendants() > 0 {
            parent = written - 1 - entry.descendants();
            waiting.push(entry);
            continue;
        }
        written -= 1;
        entries[written] = entry;
        while written == parent + 1
            && let Some(mut branch) = waiting.pop()
        {
            branch.start = entry.start;
            written -= 1;
            entries[written] = branch;
            parent = branch.parent as usize;
        }
    }
    // The root also has the blanks before its first child.
    entries[0].start = 0;
}
