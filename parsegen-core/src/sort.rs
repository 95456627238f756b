//! Stable sorting that is compiled once. Each call of std's sorts compiles a whole sort for its
//! closure, as each `BTreeMap` does a tree, and every user's first build would pay for them all.

use std::cmp::Ordering;

pub(crate) trait Sort<T> {
    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K);

    fn order(&mut self)
    where
        T: Ord;
}

impl<T> Sort<T> for [T] {
    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let swaps = swaps(self.len(), &|a, b| key(&self[a]).cmp(&key(&self[b])));
        apply(self, &swaps);
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        let swaps = swaps(self.len(), &|a, b| self[a].cmp(&self[b]));
        apply(self, &swaps);
    }
}

/// The distinct `items`, in order.
pub(crate) fn distinct<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.order();
    items.dedup();
    items
}

/// The values of each key, in the order of the keys.
pub(crate) fn grouped<K: Ord + Copy, V>(mut pairs: Vec<(K, V)>) -> Vec<(K, Vec<V>)> {
    pairs.order_by(|it| it.0);
    let mut groups: Vec<(K, Vec<V>)> = Vec::new();
    for (key, value) in pairs {
        match groups.last_mut() {
            Some(last) if last.0 == key => last.1.push(value),
            _ => groups.push((key, vec![value])),
        }
    }
    groups
}

fn apply<T>(items: &mut [T], swaps: &[(usize, usize)]) {
    for &(a, b) in swaps {
        items.swap(a, b);
    }
}

/// The swaps that sort `len` items, which `compare` knows by their places before any swap.
fn swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut swaps = Vec::new();
    if (1..len).all(|at| compare(at - 1, at).is_le()) {
        return swaps;
    }
    let mut source: Vec<_> = (0..len).collect();
    source.sort_by(|&a, &b| compare(a, b));
    for start in 0..len {
        let mut at = start;
        loop {
            let next = std::mem::replace(&mut source[at], at);
            if next == start {
                break;
            }
            swaps.push((at, next));
            at = next;
        }
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::Sort;

    #[test]
    fn agrees_with_std_on_every_short_list() {
        for code in 0..4_usize.pow(6) {
            let mut ours: Vec<_> = (0..6).map(|at| (code >> (2 * at) & 3, at)).collect();
            let mut theirs = ours.clone();
            ours.order_by(|it| it.0);
            theirs.sort_by_key(|it| it.0);
            assert_eq!(ours, theirs);
        }
    }
}
