//! What the student's column names stand for.
//!
//! Work is matched against a form with an artificial in every row, or one that starts from slacks.
//! Which way a row is turned changes no tableau, and an artificial that is never named stays at 0.

use std::collections::HashMap;

use num_traits::{Signed, Zero};

use super::arrange::{Arranged, Bound};
use super::numbers::Numbers;
use crate::model::{Col, Conventions, Origin, Problem, Role, Row, StandardForm, Start, names};
use crate::number::{Rational, negated_if};
use crate::read::work::Table;
use crate::style::Style;
use crate::style::settings::Layout;

/// A book's names for some of a base form's columns, in the book's order.
struct Book {
    base: usize,
    names: Vec<(String, Col)>,
}

pub(super) struct Forms {
    pub bases: [StandardForm; 2],
    books: Vec<Book>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Naming {
    pub base: usize,
    /// The column of each of the student's names, in their order.
    pub columns: Vec<Col>,
}

impl Forms {
    pub fn new<'a>(problem: &Problem, styles: impl Iterator<Item = &'a Style>) -> Self {
        let mut slacks = StandardForm::new(problem, &Conventions::default(), &Start::Slacks);
        slacks.add_column("x0".to_owned(), Role::Auxiliary);
        let bases = [StandardForm::new(problem, &Conventions::default(), &Start::ArtificialsEverywhere), slacks];
        let (mut books, mut seen) = (Vec::new(), Vec::new());
        for conventions in styles.map(|style| style.options().conventions).chain([Conventions::default()]) {
            if seen.contains(&conventions) {
                continue;
            }
            for (base, start) in
                [(0, Start::ArtificialsWhereNeeded), (1, Start::Auxiliary), (0, Start::ArtificialsEverywhere)]
            {
                let form = StandardForm::new(problem, &conventions, &start);
                let names = form
                    .columns
                    .keys()
                    .filter_map(|col| Some((form.name(col).to_owned(), form.counterpart(col, &bases[base])?)));
                books.push(Book { base, names: names.collect() });
            }
            seen.push(conventions);
        }
        Self { bases, books }
    }

    /// Every likely reading of the names, the likeliest first.
    pub fn namings(&self, names: &[String], first: (&Table, &Arranged)) -> Vec<Naming> {
        let mut by_book: Vec<(usize, Naming)> = self.books.iter().filter_map(|book| by_name(book, names)).collect();
        by_book.sort_by_key(|(guessed, _)| *guessed);
        let by_numbers = (0..self.bases.len())
            .filter_map(|base| Some(Naming { base, columns: by_numbers(&self.bases[base], names, first)? }));
        let mut namings: Vec<Naming> = Vec::new();
        for naming in by_book.into_iter().map(|(_, naming)| naming).chain(by_numbers) {
            if !namings.contains(&naming) {
                namings.push(naming);
            }
        }
        // Nothing says which of a free variable's two names is the part that is subtracted.
        let swapped = |naming: &Naming| {
            let twin = |&col: &Col| self.bases[naming.base].twin(col).unwrap_or(col);
            let columns: Vec<Col> = naming.columns.iter().map(twin).collect();
            let has_both = columns.iter().all(|col| naming.columns.contains(col));
            (has_both && columns != naming.columns).then_some(Naming { base: naming.base, columns })
        };
        namings.extend(namings.iter().filter_map(swapped).collect::<Vec<Naming>>());
        namings
    }

    /// Whether some book would give this column the name that it has in `form`.
    pub fn is_usual(&self, base: usize, form: &StandardForm, col: Col) -> bool {
        let (name, col) = (form.name(col), form.counterpart(col, &self.bases[base]));
        let mut known = self.books.iter().filter(|book| book.base == base).flat_map(|book| &book.names);
        known.any(|(own, known)| Some(*known) == col && names::key(own) == names::key(name))
    }
}

/// The book's own names where they fit, and its other columns in order for the rest. Also counts the rest.
fn by_name(book: &Book, names: &[String]) -> Option<(usize, Naming)> {
    let known = || book.names.iter().map(|(name, _)| name.as_str());
    let mut found: Vec<Option<usize>> = Vec::new();
    for name in names {
        found.push(names::find(name, known()).filter(|at| !found.contains(&Some(*at))));
    }
    let mut spare = (0..book.names.len()).filter(|at| !found.contains(&Some(*at)));
    let columns = found.iter().map(|at| Some(book.names[at.or_else(|| spare.next())?].1)).collect::<Option<_>>()?;
    Some((found.iter().filter(|at| at.is_none()).count(), Naming { base: book.base, columns }))
}

/// In a starting tableau, an added column has one entry, and that says whose it is.
fn by_numbers(form: &StandardForm, names: &[String], (table, arranged): (&Table, &Arranged)) -> Option<Vec<Col>> {
    let parts: Vec<Col> = form.columns.keys().filter(|&col| matches!(form.columns[col].role, Role::Part(_))).collect();
    let mut found: Vec<Option<Col>> = names
        .iter()
        .map(|name| names::find(name, parts.iter().map(|&col| form.name(col))).map(|at| parts[at]))
        .collect();
    let spare: Vec<Col> = parts.iter().copied().filter(|col| !found.contains(&Some(*col))).collect();
    found.iter_mut().filter(|col| col.is_none()).zip(spare).for_each(|(col, part)| *col = Some(part));

    let entry = |row: usize, name: &str| {
        let (at, label) = &arranged.body[row];
        let written = names::find(name, table.columns.iter().map(String::as_str))
            .and_then(|column| table.rows[*at].entries[column].as_ref());
        let implied = arranged.layout != Layout::Tableau && label.as_deref() == Some(name);
        written.filter(|_| !implied).map_or(crate::number::int(implied.into()), |entry| {
            negated_if(table.is_dictionary, entry.value.constant.clone())
        })
    };
    let start = Numbers::start(form);
    let differences = |row: usize, equation: Row, turned: bool| {
        let rhs =
            table.rows[arranged.body[row].0].rhs.as_ref().map(|entry| entry.value.constant.clone()).unwrap_or_default();
        let cells = names
            .iter()
            .zip(&found)
            .filter_map(|(name, col)| Some((entry(row, name), start.rows[equation].number((*col)?))));
        cells
            .chain([(rhs, start.rows[equation].rhs())])
            .filter(|(written, right)| negated_if(turned, written.clone()) != **right)
            .count()
    };
    let equations = pair_off(arranged.body.len(), form.rows.len(), |row, equation| {
        differences(row, Row(equation), false).min(differences(row, Row(equation), true))
    });
    let turned: Vec<bool> = equations
        .iter()
        .enumerate()
        .map(|(row, equation)| {
            equation
                .is_some_and(|equation| differences(row, Row(equation), true) < differences(row, Row(equation), false))
        })
        .collect();

    // Within a row, whatever looks least like an artificial gets the slack.
    let looks_artificial = |name: &str| name.starts_with(['a', 'A', 'R']) || name.contains(names::BAR);
    let mut unknown: Vec<usize> = (0..names.len()).filter(|&at| found[at].is_none()).collect();
    let weight = |name: &str| (0..arranged.body.len()).map(|row| entry(row, name)).sum::<Rational>();
    unknown.sort_by_cached_key(|&at| (looks_artificial(&names[at]), weight(&names[at]).is_positive()));
    for at in unknown {
        let name = &names[at];
        let own = |&row: &usize| arranged.body[row].1.as_ref() == Some(name);
        let rows: Vec<usize> = (0..arranged.body.len()).filter(|&row| !entry(row, name).is_zero()).collect();
        let row = (0..arranged.body.len())
            .find(own)
            .or(rows.iter().copied().min_by_key(|&row| entry(row, name).abs() != crate::number::int(1)));
        let auxiliary = form.column_with(Role::Auxiliary).filter(|_| rows.len() != 1 || name == "x0");
        let of_row = row.and_then(|row| Some((Row(equations[row]?), negated_if(turned[row], entry(row, name))))).map(
            |(row, entry)| {
                let slack = form.column_with(Role::Slack(row)).or(form.column_with(Role::Surplus(row)));
                let artificial = form.column_with(Role::Artificial(row));
                if looks_artificial(name) && entry.is_positive() { [artificial, slack] } else { [slack, artificial] }
            },
        );
        found[at] = Some(
            [auxiliary]
                .into_iter()
                .chain(of_row.into_iter().flatten())
                .flatten()
                .find(|col| !found.contains(&Some(*col)))?,
        );
    }
    found.into_iter().collect()
}

/// For each of `left` things, the one of `right` that it is matched with: the closest pairs first, and then those in the same place.
pub(super) fn pair_off(left: usize, right: usize, distance: impl Fn(usize, usize) -> usize) -> Vec<Option<usize>> {
    let mut pairs: Vec<(usize, usize, usize, usize)> = (0..left)
        .flat_map(|a| (0..right).map(move |b| (a, b)))
        .map(|(a, b)| (distance(a, b), a.abs_diff(b), a, b))
        .collect();
    pairs.sort_unstable();
    let (mut matched, mut taken) = (vec![None; left], vec![false; right]);
    for (.., a, b) in pairs {
        if matched[a].is_none() && !taken[b] {
            (matched[a], taken[b]) = (Some(b), true);
        }
    }
    matched
}

/// Every variable that the work names, once, in the order of first use.
pub(super) fn names_in(tables: &[Table], arranged: &[Arranged], problem: &Problem) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for (table, arranged) in tables.iter().zip(arranged) {
        let labels =
            arranged.body.iter().filter_map(|(_, label)| label.as_ref()).filter(|_| arranged.layout != Layout::Tableau);
        for name in arranged.columns.iter().map(|&column| &table.columns[column]).chain(labels) {
            // `X1` is `x1` again, unless the problem has both.
            let is_known = |known: &String| {
                known == name
                    || names::key(known) == names::key(name)
                        && !(problem.variable_names().any(|own| own == name) || table.columns.contains(known))
            };
            if !names.iter().any(is_known) {
                names.push(name.clone());
            }
        }
    }
    names
}

impl Naming {
    /// The base form under the student's names.
    pub fn form(&self, forms: &Forms, names: &[String]) -> StandardForm {
        let mut form = forms.bases[self.base].clone();
        let mut taken = names::Taken::of(names.iter().map(String::as_str));
        for (col, column) in form.columns.iter_mut_enumerated() {
            column.name = match self.columns.iter().position(|known| *known == col) {
                Some(at) => names[at].clone(),
                None => taken.claim(column.name.clone()),
            };
        }
        form
    }

    pub fn bind<'a>(
        &self,
        form: &StandardForm,
        names: &[String],
        table: &'a Table,
        arranged: &'a Arranged,
    ) -> Bound<'a> {
        let exact: HashMap<&str, Col> = names.iter().map(String::as_str).zip(self.columns.iter().copied()).collect();
        let col = |name: &str| {
            exact
                .get(name)
                .copied()
                .or_else(|| names::find(name, names.iter().map(String::as_str)).map(|at| self.columns[at]))
        };
        let body: Vec<(usize, Option<Col>)> =
            arranged.body.iter().map(|(at, label)| (*at, label.as_deref().and_then(col))).collect();
        let mut columns: Vec<(Col, Option<usize>)> =
            arranged.columns.iter().filter_map(|&column| Some((col(&table.columns[column])?, Some(column)))).collect();
        if table.is_dictionary {
            let is_written = |col: &Col| {
                columns.iter().any(|(known, _)| known == col) || body.iter().any(|(_, label)| *label == Some(*col))
            };
            let zeros: Vec<Col> =
                form.columns.keys().filter(|col| !form.is_artificial(*col) && !is_written(col)).collect();
            columns.extend(zeros.into_iter().map(|col| (col, None)));
        }
        Bound { table, layout: arranged.layout, body, goals: &arranged.goals, columns }
    }
}

/// Whether a form writes some equation as two inequalities.
pub(super) fn splits_equations(form: &StandardForm) -> bool {
    form.rows.iter().any(|row| matches!(row.origin, Origin::Half(..)))
}
