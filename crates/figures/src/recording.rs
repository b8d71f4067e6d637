//! The graph being written on this thread. It is kept out of sight so that equations read as plain arithmetic.

use crate::graph::{Figure, Graph, Node, NodeId};
use crate::traced::{PLAIN, Traced};
use foldhash::HashMap;
use standbook_records::Row;
use std::cell::{Cell, RefCell};

#[derive(Default)]
pub(crate) struct Recorder {
    graph: Graph,
    /// An input is one node however often it is read. A cell is known by its table's address, its row and its column.
    cells: HashMap<[usize; 3], NodeId>,
    settings: HashMap<(String, u64), NodeId>,
}

thread_local! {
    /// Apart from the recorder, because every operation on every stem asks.
    static IS_RECORDING: Cell<bool> = const { Cell::new(false) };
    static RECORDER: RefCell<Option<Recorder>> = const { RefCell::new(None) };
}

/// Runs a calculation and keeps how each of its figures came about. Its traced values mean nothing to another graph.
pub fn record<T>(calculation: impl FnOnce() -> T) -> (T, Graph) {
    record_from(0, calculation)
}

/// Runs a calculation as plain arithmetic, even inside [`record`]: for trials and searches that are no part of a result.
#[inline]
pub fn unrecorded<T>(calculation: impl FnOnce() -> T) -> T {
    let _pause = Pause(IS_RECORDING.replace(false));
    calculation()
}

pub(crate) fn record_from<T>(first: NodeId, calculation: impl FnOnce() -> T) -> (T, Graph) {
    /// Room for a stem's term, since a graph is made for each.
    const USUAL_NODES: usize = 80;
    let graph = Graph { first, nodes: Vec::with_capacity(USUAL_NODES), ..Graph::default() };
    let recorder = Recorder { graph, ..Recorder::default() };
    let _outer = Outer(RECORDER.replace(Some(recorder)));
    let _pause = Pause(IS_RECORDING.replace(true));
    let result = calculation();
    (result, RECORDER.take().map(|recorder| recorder.graph).unwrap_or_default())
}

/// These two put back what was there before, also after a panic, since a server's threads are reused.
struct Pause(bool);
struct Outer(Option<Recorder>);

impl Drop for Pause {
    #[inline]
    fn drop(&mut self) {
        IS_RECORDING.set(self.0);
    }
}

impl Drop for Outer {
    #[inline]
    fn drop(&mut self) {
        RECORDER.set(self.0.take());
    }
}

#[inline]
pub(crate) fn is_recording() -> bool {
    IS_RECORDING.get()
}

/// A value whose node `write` adds, if anything is being recorded.
#[inline(always)]
pub(crate) fn traced(value: f64, write: impl FnOnce(&mut Recorder) -> NodeId) -> Traced {
    Traced { value, node: if IS_RECORDING.get() { written(write) } else { PLAIN } }
}

#[cold]
fn written(write: impl FnOnce(&mut Recorder) -> NodeId) -> NodeId {
    RECORDER.with_borrow_mut(|recorder| recorder.as_mut().map_or(PLAIN, write))
}

impl Recorder {
    pub(crate) fn push(&mut self, value: f64, node: Node) -> NodeId {
        self.graph.push(value, node)
    }

    pub(crate) fn node_of(&mut self, operand: Traced) -> NodeId {
        if operand.node == PLAIN { self.push(operand.value, Node::Constant) } else { operand.node }
    }

    pub(crate) fn nodes_of(&mut self, operands: &[Traced]) -> Box<[NodeId]> {
        operands.iter().map(|&operand| self.node_of(operand)).collect()
    }

    pub(crate) fn cell(&mut self, row: Row<'_>, column: usize, value: f64) -> NodeId {
        let place = [std::ptr::from_ref(row.table()).addr(), row.index(), column];
        *self.cells.entry(place).or_insert_with(|| {
            self.graph.push(value, Node::Cell { kind: row.table().kind().clone(), row: row.index(), column })
        })
    }

    pub(crate) fn setting(&mut self, key: &str, value: f64, node: impl FnOnce() -> Node) -> NodeId {
        *self.settings.entry((key.to_owned(), value.to_bits())).or_insert_with(|| self.graph.push(value, node()))
    }

    pub(crate) fn figure(&mut self, name: String, unit: String, equation: &'static str, of: Traced) -> NodeId {
        if let Some(earlier) = self.graph.figures.get(&name) {
            if earlier.value.to_bits() == (of.value + 0.0).to_bits() {
                return earlier.node;
            }
            self.graph.repeated_names.push(name);
            return self.node_of(of);
        }
        let (index, operand) = (self.graph.figures.len(), self.node_of(of));
        let node = self.push(of.value, Node::Figure { index, of: operand });
        // Adding zero turns −0 into 0.
        self.graph.figures.insert(name, Figure { value: of.value + 0.0, unit, equation, node });
        node
    }
}
