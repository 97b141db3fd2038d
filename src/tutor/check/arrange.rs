//! Which rows of a written table are objectives, and which columns are variables.

use num_traits::One;

use super::{Place, Spot};
use crate::model::{Col, Problem, names};
use crate::read::work::{Entry, Table, Vocabulary, WrittenRow};
use crate::style::settings::{Edge, Layout};

const OBJECTIVES: [&str; 17] = [
    "z",
    "ζ",
    "zeta",
    "ξ",
    "xi",
    "obj",
    "objective",
    "cost",
    "profit",
    "zj",
    "cj-zj",
    "zj-cj",
    "z-row",
    "zrow",
    "max",
    "min",
    "z0",
];
/// Names that some books give an objective and others a variable.
const PERHAPS_OBJECTIVES: [&str; 9] = ["p", "w", "f", "g", "r", "i", "v", "c", "x0"];

fn bare(name: &str) -> String {
    name.trim_start_matches('-').trim_end_matches('\'').to_lowercase().replace("_j", "j")
}

/// 2 if the name is surely an objective's, 1 if it may be, else 0.
pub(super) fn objective_likeness(name: &str, problem: &Problem) -> u8 {
    let bare = bare(name);
    match problem.objective_name.as_deref().is_some_and(|own| self::bare(own) == bare) {
        _ if problem
            .variable_names()
            .any(|variable| variable == name.trim_start_matches('-').trim_end_matches('\'')) =>
        {
            0
        }
        true => 2,
        false => {
            2 * u8::from(OBJECTIVES.contains(&bare.as_str())) + u8::from(PERHAPS_OBJECTIVES.contains(&bare.as_str()))
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Arranged {
    pub layout: Layout,
    /// The positions of the constraint rows, each with the variable that it is labelled with.
    pub body: Vec<(usize, Option<String>)>,
    pub goals: Vec<usize>,
    /// The positions of the variables' columns.
    pub columns: Vec<usize>,
    pub has_objective_column: bool,
}

fn is_zero(entry: &Option<Entry>) -> bool {
    entry.as_ref().is_none_or(|entry| entry.value.is_zero())
}

/// `rows` is how many constraint rows there can be. Where nothing else tells, objectives are at `edge`.
pub(super) fn arrange(table: &Table, problem: &Problem, vocabulary: &Vocabulary, rows: usize, edge: Edge) -> Arranged {
    let likeness = |name: &str| objective_likeness(name, problem);
    let column_of = |name: &str| {
        names::find(name.trim_start_matches('-'), table.columns.iter().map(|name| name.trim_start_matches('-')))
    };
    // `R1`, `row2` and the names of constraints only count the rows.
    let counts = |name: &str| {
        let numbered = names::split_index(name)
            .is_some_and(|(stem, _)| ["r", "row", "eq", "l"].contains(&stem.to_lowercase().as_str()));
        let is_column = column_of(name).is_some() || vocabulary.is_variable(name) || table.is_dictionary;
        !is_column
            && (numbered
                && table.rows.iter().all(|row| {
                    row.label.as_deref().is_none_or(|label| {
                        !label.starts_with('-') && (label.starts_with(['R', 'r', 'E', 'e', 'L']) || likeness(label) > 0)
                    })
                })
                || problem.constraint_names().any(|own| own == name))
    };
    let labels: Vec<Option<&str>> =
        table.rows.iter().map(|row| row.label.as_deref().filter(|name| !counts(name))).collect();
    let variable_labels = || labels.iter().flatten().filter(|name| likeness(name) == 0);
    let layout = match (variable_labels().count(), variable_labels().filter(|name| column_of(name).is_some()).count()) {
        _ if table.is_dictionary => Layout::Dictionary,
        _ if table.headings.iter().any(|heading| heading == "-1") => Layout::Condensed,
        (1.., 0) => Layout::Condensed,
        _ => Layout::Tableau,
    };
    let has_unit_column = |at: usize| {
        (0..table.columns.len()).filter(|&column| likeness(&table.columns[column]) == 0).any(|column| {
            let unit = |(other, row): (usize, &WrittenRow)| {
                if other == at {
                    row.entries[column].as_ref().is_some_and(|entry| entry.value.constant.is_one())
                } else {
                    is_zero(&row.entries[column])
                }
            };
            table.rows.iter().enumerate().all(unit)
        })
    };
    let score = |at: usize| match labels[at] {
        _ if table.rows[at].rhs.is_none() => 4,
        Some(name) if likeness(name) == 2 => 4,
        Some(name) if likeness(name) == 1 && layout == Layout::Tableau && column_of(name).is_none() => 4,
        Some(name) if layout == Layout::Tableau && column_of(name).is_none() && !vocabulary.is_variable(name) => 2,
        Some(name) => i32::from(likeness(name)) * 2 - 1,
        // The only constraint's row may be that of the auxiliary x0.
        None if variable_labels().next().is_some() || rows == 1 && labels.contains(&Some("x0")) => 3,
        None => {
            i32::from(table.rows[at].entries.iter().flatten().any(|entry| !entry.value.is_constant()))
                - i32::from(has_unit_column(at))
        }
    };
    let mut order: Vec<(i32, usize)> = (0..table.rows.len()).map(|at| (score(at), at)).collect();
    order.sort_by_key(|&(score, at)| (-score, if edge == Edge::Top { at } else { usize::MAX - at }));
    let sure = order.iter().filter(|(score, _)| *score >= 3).count();
    let likely = usize::from(order.first().is_some_and(|(score, _)| *score >= 0));
    let mut goals: Vec<usize> = order
        .iter()
        .take(sure.max(likely).max(table.rows.len().saturating_sub(rows).min(2)))
        .map(|(_, at)| *at)
        .collect();
    goals.sort_unstable();

    let in_body = |at: &usize| !goals.contains(at);
    let body: Vec<(usize, Option<String>)> = (0..table.rows.len())
        .filter(in_body)
        .map(|at| (at, labels[at].map(|name| name.trim_start_matches('-').to_owned())))
        .collect();
    let is_objective_column = |&column: &usize| {
        let empty = body.iter().all(|(at, _)| is_zero(&table.rows[*at].entries[column]));
        layout == Layout::Tableau && likeness(&table.columns[column]) + u8::from(empty) >= 2
    };
    let (objective, columns): (Vec<usize>, Vec<usize>) = (0..table.columns.len()).partition(is_objective_column);
    Arranged { layout, body, goals, columns, has_objective_column: !objective.is_empty() }
}

/// A written table with its names looked up.
pub(super) struct Bound<'a> {
    pub table: &'a Table,
    pub layout: Layout,
    pub body: Vec<(usize, Option<Col>)>,
    pub goals: &'a [usize],
    /// The columns that were written, from the left. A dictionary's zeros need no position.
    pub columns: Vec<(Col, Option<usize>)>,
}

static ZERO: std::sync::LazyLock<Entry> = std::sync::LazyLock::new(Entry::default);

impl Bound<'_> {
    pub fn places(&self) -> impl Iterator<Item = Place> {
        let rhs = |first: bool| (self.table.rhs_first == first).then_some(Place::Rhs);
        rhs(true).into_iter().chain(self.columns.iter().map(|(col, _)| Place::Under(*col))).chain(rhs(false))
    }

    pub fn entry(&self, at: usize, place: Place) -> Option<&Entry> {
        let row = &self.table.rows[at];
        let Place::Under(col) = place else { return row.rhs.as_ref() };
        // Only a full tableau has a cell for a row's own variable.
        if self.layout != Layout::Tableau && self.body.contains(&(at, Some(col))) {
            return None;
        }
        let (_, column) = self.columns.iter().find(|(known, _)| *known == col)?;
        Some(column.and_then(|column| row.entries[column].as_ref()).unwrap_or(&ZERO))
    }

    pub fn spot(&self, at: usize, place: Place) -> Spot {
        let Place::Under(col) = place else { return Spot::Rhs(at) };
        self.columns
            .iter()
            .find(|(known, _)| *known == col)
            .and_then(|(_, column)| *column)
            .map_or(Spot::Label(at), |column| Spot::Entry(at, column))
    }

    pub fn has(&self, col: Col) -> bool {
        self.columns.iter().any(|(known, _)| *known == col) || self.body.iter().any(|(_, label)| *label == Some(col))
    }

    /// The labels, if every row has its own.
    pub fn labelled_basis(&self) -> Option<Vec<Col>> {
        let basis: Vec<Col> = self.body.iter().map(|(_, label)| *label).collect::<Option<_>>()?;
        (0..basis.len()).all(|at| !basis[..at].contains(&basis[at])).then_some(basis)
    }

    /// The columns that are 1 in this row and 0 in the other constraint rows.
    pub fn unit_columns(&self, at: usize) -> impl Iterator<Item = Col> {
        let is_unit = move |col: &Col| {
            self.body.iter().all(|(other, _)| {
                self.entry(*other, Place::Under(*col))
                    .is_some_and(|entry| entry.value == crate::number::int((*other == at).into()).into())
            })
        };
        self.columns.iter().map(|(col, _)| *col).filter(|_| self.layout == Layout::Tableau).filter(is_unit)
    }
}
