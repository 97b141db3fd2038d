//! The numbers round a tableau that no later tableau is worked from: Cj, C_B, Zj, a z column and the ratios.

use num_traits::Zero;

use super::expect::Page;
use super::follow::Marked;
use super::numbers::Goal;
use super::{Fault, Line, Margin, Mistake, Place};
use crate::model::{Col, Row};
use crate::number::{Affine, negated_if};
use crate::read::work::Entry;

type Found<'a> = (Margin, Option<Line>, Option<Col>, &'a Entry, Affine);

fn wrong(number: usize, cells: Vec<Found<'_>>) -> Vec<Mistake> {
    let mistake = |(margin, line, col, entry, expected): Found<'_>| {
        Mistake::new(
            number,
            line,
            col.map(Place::Under),
            [],
            Fault::Margin { margin, found: entry.value.clone(), expected },
        )
    };
    cells.into_iter().filter(|(.., entry, expected)| !entry.stands_for(expected)).map(mistake).collect()
}

impl Page<'_> {
    pub fn margins(&self, number: usize, marked: &Marked) -> Vec<Mistake> {
        let (table, numbers) = (self.bound.table, &marked.followed);
        let columns = || self.bound.columns.iter().filter_map(|&(col, column)| Some((col, column?)));
        let rows = || {
            numbers.basis.iter_enumerated().zip(&marked.rows_at).map(|((row, &col), &at)| (row, col, &table.rows[at]))
        };
        let objective_columns = || (0..table.columns.len()).filter(|&column| columns().all(|(_, own)| own != column));
        let zeros = rows().flat_map(|(_, col, row)| {
            objective_columns().filter_map(move |column| {
                Some((
                    Margin::ObjectiveColumn,
                    Some(Line::Basic(col)),
                    None,
                    row.entries[column].as_ref()?,
                    Affine::default(),
                ))
            })
        });
        let mut mistakes = wrong(number, zeros.collect());
        let Some(goal) = numbers.goals.first() else { return mistakes };

        // The costs may be those of the maximum or of the minimum that it is turned into.
        let with_sign = |maximizes: bool| {
            let cost = |col: Col| negated_if(maximizes, goal.costs[Place::Under(col)].clone());
            let top = columns()
                .filter_map(|(col, column)| Some((Margin::Cost, None, Some(col), table.costs.get(column)?, cost(col))));
            let side = rows().filter_map(|(_, col, row)| {
                Some((Margin::BasicCost, Some(Line::Basic(col)), None, row.basic_cost.as_ref()?, cost(col)))
            });
            let zj = columns().filter_map(|(col, column)| {
                let entry = table.zj.get(column)?;
                let summed = rows()
                    .fold(Affine::default(), |sum, (row, basic, _)| sum + &cost(basic) * numbers.rows[row].number(col));
                // One that agrees with the row below it is marked there.
                let implied = cost(col) - negated_if(maximizes, goal.cells[Place::Under(col)].clone());
                (!entry.stands_for(&implied)).then_some((Margin::Zj, None, Some(col), entry, summed))
            });
            wrong(number, top.chain(side).chain(zj).collect())
        };
        let own = self.view.goal(goal.stage).sense.is_max();
        mistakes.extend([own, !own].map(with_sign).into_iter().min_by_key(Vec::len).unwrap_or_default());
        mistakes
    }

    /// Whether the Cj row, if there is one, holds this objective's costs in either sign.
    pub fn shows_costs_of(&self, goal: &Goal) -> bool {
        [false, true].into_iter().any(|negated| {
            self.bound.columns.iter().all(|&(col, column)| {
                let written = column.and_then(|column| self.bound.table.costs.get(column));
                written
                    .is_none_or(|entry| entry.stands_for(&negated_if(negated, goal.costs[Place::Under(col)].clone())))
            })
        })
    }

    /// The ratios beside the last tableau, for the improving column that they fit best.
    pub fn last_ratios(&self, number: usize, marked: &Marked) -> Option<Vec<Mistake>> {
        let tableau = marked.followed.tableau(self.view.form, marked.followed.goals.first());
        let (improving, columns) = (tableau.improving(), tableau.non_basic());
        // Any column may be tried at an optimum, in the search for another.
        let tried = columns.filter(|col| improving.is_empty() || improving.contains(col));
        tried
            .filter_map(|col| self.ratios(number, marked, col))
            .min_by_key(Vec::len)
            .or_else(|| self.has_no_ratio(marked).then(Vec::new))
    }

    fn has_no_ratio(&self, marked: &Marked) -> bool {
        marked.rounded > 0 || marked.rows_at.iter().all(|&at| self.bound.table.rows[at].ratio.is_none())
    }

    /// The wrong ratios for the column that entered, unless none of those written is for that column.
    pub fn ratios(&self, number: usize, marked: &Marked, entering: Col) -> Option<Vec<Mistake>> {
        if self.has_no_ratio(marked) {
            return Some(Vec::new());
        }
        let numbers = &marked.followed;
        let ratio = |row: Row| {
            let (entry, cells) = (self.bound.table.rows[marked.rows_at[row]].ratio.as_ref()?, &numbers.rows[row]);
            let divisor = Some(cells.number(entering)).filter(|divisor| **divisor > Zero::zero())?;
            Some((
                Margin::Ratio,
                Some(Line::Basic(numbers.basis[row])),
                Some(entering),
                entry,
                Affine::from(cells.rhs() / divisor),
            ))
        };
        let written: Vec<Found<'_>> = numbers.basis.keys().filter_map(ratio).collect();
        let count = written.len();
        Some(wrong(number, written)).filter(|mistakes| mistakes.len() < count)
    }
}
