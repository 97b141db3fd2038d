//! Follows a whole piece of work, and judges the choices between its tableaux.

use num_traits::Signed;

use super::arrange::Bound;
use super::expect::Page;
use super::follow::Marked;
use super::numbers::{Goal, Numbers};
use super::{Fault, Line, Mistake, Place, Spot};
use crate::model::{Col, Diagnostic, Row};
use crate::read::work::{Entry, Table, WrittenRow};
use crate::simplex::{Rule, Stage, Tableau, Ties, dual, primal};
use crate::style::View;
use crate::tutor::{Outlook, choice};

/// The most pivots by which a rule's path is searched for a skipped-to basis.
const LONGEST_SKIP: usize = 50;
/// No method has more stages.
const MOST_STARTS: usize = 5;

#[derive(Default)]
pub(super) struct Path {
    pub mistakes: Vec<Mistake>,
    pub rounded: usize,
    pub skips: Vec<usize>,
    pub misfit: usize,
    pub last: Option<Marked>,
    pub odd_ratios: Vec<usize>,
}

impl Path {
    pub fn take_ratios(&mut self, number: usize, mistakes: Option<Vec<Mistake>>) {
        match mistakes {
            Some(mistakes) => self.mistakes.extend(mistakes),
            None => self.odd_ratios.push(number),
        }
    }
}

pub(super) fn follow(
    view: &View<'_>,
    tables: &[Bound<'_>],
    named: &[Col],
    rule: Option<Rule>,
) -> Result<Path, Diagnostic> {
    let (mut path, mut previous) = (Path::default(), 0);
    let (mut starts, mut stood) = (Vec::new(), None);
    for (number, bound) in tables.iter().enumerate() {
        let page = Page { view, bound, named };
        let slipped = !path.mistakes.is_empty();
        let found = page.mark(number, path.last.as_ref(), slipped);
        if found.as_ref().is_none_or(|marked| !marked.mistakes.is_empty())
            && number > 0
            && number + 1 < tables.len()
            && is_half_step(tables[previous].table, bound.table)
        {
            continue;
        }
        let is_singular = found.is_none();
        let mut marked = found
            .or_else(|| page.unmarked(path.last.as_ref()?).filter(|marked| !marked.pivots.is_empty()))
            .ok_or_else(|| {
                Diagnostic::error("these rows cannot be matched with the problem's constraints")
                    .at(bound.table.span.clone())
                    .with_hint(
                        "write one row for each constraint, labelled with its basic variable, and label the objective \
                         row `z`",
                    )
            })?;
        let earlier = path.mistakes.len();
        if let Some(before) = &path.last {
            let judge = Judge {
                view,
                number: previous,
                bound: &tables[previous],
                before,
                after: &marked,
                rule,
                slipped,
                starts: &starts,
            };
            let mut mistakes = judge.choices();
            if let [(_, entering)] = marked.pivots[..] {
                let ratios = Page { bound: &tables[previous], ..page }.ratios(previous, before, entering);
                path.take_ratios(previous, ratios);
            }
            if is_singular && mistakes.is_empty() {
                mistakes.push(Mistake::new(
                    number,
                    None,
                    None,
                    marked.rows_at.iter().map(|&at| Spot::Label(at)),
                    Fault::NoBasis,
                ));
            }
            path.mistakes.extend(mistakes);
            path.skips.extend((marked.pivots.len() > 1).then_some(number));
        }
        path.mistakes.extend(ignored_artificial(view, number, path.last.as_ref(), &marked, slipped));
        path.misfit += marked.misfit + 2 * (path.mistakes.len() - earlier);
        path.rounded += marked.rounded;
        marked.mistakes.retain(|new| !path.mistakes.iter().any(|old| is_carried(old, new)));
        path.mistakes.append(&mut marked.mistakes);
        let mut margins = page.margins(number, &marked);
        margins.retain(|new| !path.mistakes.iter().any(|old| is_carried(old, new)));
        path.mistakes.extend(margins);
        let now = standing(view, bound, &marked);
        if stood.replace(now) != Some(now) {
            starts.truncate(MOST_STARTS - 1);
            starts.insert(0, marked.followed.basis.raw.clone());
        }
        (path.last, previous) = (Some(marked), number);
    }
    Ok(path)
}

/// Where this changes, a new stage of the work may begin.
fn standing(view: &View<'_>, bound: &Bound<'_>, marked: &Marked) -> (Option<Stage>, bool, bool) {
    let numbers = &marked.followed;
    let is_in_play = |col: Col| numbers.basis.contains(&col) || numbers.goals.len() < 2 && bound.has(col);
    (
        numbers.goals.first().map(|goal| goal.stage),
        numbers.rows.iter().any(|cells| cells.rhs().is_negative()),
        view.form.artificials().any(is_in_play),
    )
}

/// A column that was left out, a wrong label or a miscopied cost stays so in every tableau, and is one mistake.
fn is_carried(old: &Mistake, new: &Mistake) -> bool {
    let is_alike = match (&old.fault, &new.fault) {
        (Fault::MissingColumn, Fault::MissingColumn) => true,
        (Fault::Label(label), Fault::Label(again)) => label == again,
        (Fault::Margin { margin, found, .. }, Fault::Margin { margin: same, found: again, .. }) => {
            (margin, found) == (same, again)
        }
        _ => false,
    };
    is_alike && (old.line, old.place) == (new.line, new.place)
}

/// Some books divide the pivot row in one tableau, and clear its column in the next.
fn is_half_step(before: &Table, after: &Table) -> bool {
    let cells = |row: &WrittenRow| {
        row.entries.iter().chain([&row.rhs]).map(|entry| entry.clone().unwrap_or_default()).collect::<Vec<Entry>>()
    };
    let changed: Vec<(Vec<Entry>, Vec<Entry>)> =
        before.rows.iter().map(cells).zip(after.rows.iter().map(cells)).filter(|(old, new)| old != new).collect();
    let is_divided = |(old, new): &(Vec<Entry>, Vec<Entry>)| {
        let mut pivots =
            old.iter().map(|entry| &entry.value.constant).filter(|pivot| !num_traits::Zero::is_zero(*pivot));
        pivots.any(|pivot| old.iter().zip(new).all(|(old, new)| new.stands_for(&(&old.value * &pivot.recip()))))
    };
    before.columns == after.columns
        && before.rows.len() == after.rows.len()
        && matches!(&changed[..], [only] if is_divided(only))
}

/// The problem's own objective may take over only once the artificials are 0.
fn ignored_artificial(
    view: &View<'_>,
    number: usize,
    before: Option<&Marked>,
    after: &Marked,
    slipped: bool,
) -> Option<Mistake> {
    let is_own = |marked: &Marked| marked.followed.goals.first().is_some_and(|goal| goal.stage == Stage::Only);
    let row = after
        .followed
        .positive_artificial(view.form)
        .filter(|_| is_own(after) && !before.is_some_and(is_own) && !slipped)?;
    let fault = Fault::ArtificialIgnored { value: after.followed.rows[row].rhs().clone(), at_start: before.is_none() };
    Some(Mistake::new(
        number,
        Some(Line::Basic(after.followed.basis[row])),
        Some(Place::Rhs),
        [Spot::Rhs(after.rows_at[row])],
        fault,
    ))
}

/// The mistake of reading an objective row that is not priced out.
pub(super) fn not_priced_out(page: &Page<'_>, number: usize, marked: &Marked) -> Option<Mistake> {
    let (goal, at) = (marked.followed.goals.first()?, (*marked.goals_at.first()?)?);
    let places: Vec<Place> = marked
        .followed
        .basis
        .iter()
        .map(|&col| Place::Under(col))
        .filter(|&place| !goal.cells[place].is_zero())
        .collect();
    let found = page.bound.entry(at, *places.first()?)?.value.clone();
    Some(Mistake::new(
        number,
        Some(Line::Objective),
        places.first().copied(),
        places.iter().map(|&place| page.bound.spot(at, place)),
        Fault::NotPricedOut(found),
    ))
}

struct Judge<'a> {
    view: &'a View<'a>,
    /// The tableau in which the choices were made.
    number: usize,
    bound: &'a Bound<'a>,
    before: &'a Marked,
    after: &'a Marked,
    rule: Option<Rule>,
    slipped: bool,
    /// The bases with which the stages so far began, the latest first. The lexicographic rule compares by one of them.
    starts: &'a [Vec<Col>],
}

impl Judge<'_> {
    /// The tableau before, once for each objective that could have chosen the pivot. The likeliest is first.
    fn readings(&self, before: &Numbers) -> Vec<Tableau> {
        let form = self.view.form;
        let taken_up =
            self.after.followed.goals.iter().filter(|new| before.goals.iter().all(|old| old.stage != new.stage));
        let taken_up: Vec<Goal> =
            taken_up.map(|new| Goal { cells: new.costs.clone(), unpriced: true, ..new.clone() }).collect();
        let may_choose = |(at, goal): &(usize, &Goal)| {
            *at == 0 || goal.stage != Stage::Only || before.positive_artificial(form).is_none()
        };
        let mut readings: Vec<Tableau> = before
            .goals
            .iter()
            .chain(&taken_up)
            .enumerate()
            .filter(may_choose)
            .map(|(_, goal)| before.tableau(form, Some(goal)))
            .collect();
        if readings.len() > 1 && Outlook::of(&readings[0]) == Outlook::Feasible {
            readings.swap(0, 1);
        }
        readings
    }

    fn choices(&self) -> Vec<Mistake> {
        if self.after.skipped_pricing {
            return not_priced_out(&Page { view: self.view, bound: self.bound, named: &[] }, self.number, self.before)
                .into_iter()
                .collect();
        }
        let mut readings = self.readings(&self.before.followed);
        // A choice that is right in the true tableau is no second mistake.
        readings.extend(
            self.slipped
                .then(|| self.before.followed.corrected(self.view.form))
                .flatten()
                .iter()
                .flat_map(|right| self.readings(right)),
        );
        if self.rule == Some(Rule::Lexicographic) {
            let by_each = |tableau: Tableau| self.starts.iter().map(move |start| tableau.clone().with_reference(start));
            readings = readings.into_iter().flat_map(by_each).collect();
        }
        let judged = readings.iter().map(|tableau| match self.after.pivots[..] {
            [] => Vec::new(),
            [_, ..] if self.rule.is_some_and(|rule| self.is_on_path(tableau, rule)) => Vec::new(),
            [(row, col)] => self.one_pivot(tableau, row, col),
            _ => self.several_pivots(tableau),
        });
        judged.min_by_key(|mistakes| !mistakes.is_empty()).unwrap_or_default()
    }

    fn one_pivot(&self, tableau: &Tableau, row: Row, col: Col) -> Vec<Mistake> {
        let mistake = |misstep: choice::Misstep| {
            let (row, col) = misstep.place();
            let place = col.map_or(Place::Rhs, Place::Under);
            let goal = self.before.followed.goals.iter().position(|goal| goal.stage == tableau.stage());
            let at = row.map(|row| self.before.rows_at[row]).or_else(|| self.before.goals_at[goal?]);
            let line = row.map_or(Line::Objective, |row| Line::Basic(tableau.basis()[row]));
            Mistake::new(
                self.number,
                Some(line),
                Some(place),
                at.map(|at| self.bound.spot(at, place)),
                Fault::Choice(misstep, Box::new(tableau.clone())),
            )
        };
        choice::pivot(tableau, row, col, self.rule).into_iter().map(mistake).collect()
    }

    /// The pivots in between are not shown, so only where they end can be judged.
    fn several_pivots(&self, before: &Tableau) -> Vec<Mistake> {
        let mut after = before.clone();
        after.install(&self.after.followed.basis.raw);
        let number = self.number + 1;
        let negative = dual::negative_rows(&after).next().filter(|_| before.is_primal_feasible());
        if let Some(row) = negative {
            let basic = after.basis()[row];
            let spot =
                self.after.followed.basis.position(|&col| col == basic).map(|row| Spot::Rhs(self.after.rows_at[row]));
            return vec![Mistake::new(
                number,
                Some(Line::Basic(basic)),
                Some(Place::Rhs),
                spot,
                Fault::LostFeasibility(after.rhs(row)),
            )];
        }
        let is_worse = before.is_primal_feasible() && after.value() > before.value();
        let off_rule = self.rule.is_some()
            && before.stage() == self.after.followed.goals.first().map_or(before.stage(), |goal| goal.stage);
        let fault = (is_worse || off_rule).then_some(Fault::OffPath { by_rule: !is_worse });
        fault
            .map(|fault| Mistake::new(number, None, None, self.after.rows_at.iter().map(|&at| Spot::Label(at)), fault))
            .into_iter()
            .collect()
    }

    /// Whether the rule, going on from `tableau`, comes to the new basis.
    fn is_on_path(&self, tableau: &Tableau, rule: Rule) -> bool {
        let wanted = &self.after.followed.basis;
        [Ties::TopRow, Ties::LowestIndex].into_iter().any(|ties| {
            let mut tableau = tableau.clone();
            let step = |_| {
                let (row, col) = if tableau.is_primal_feasible() {
                    let col = *primal::best_columns(&tableau, rule).first()?;
                    (primal::leaving(&tableau, col, rule, ties)?.0, col)
                } else {
                    let row = dual::leaving(&tableau, rule, ties)?.0;
                    (row, dual::entering(&tableau, row, rule)?.0)
                };
                tableau.pivot(row, col);
                Some(wanted.iter().all(|&col| tableau.is_basic(col)))
            };
            (0..LONGEST_SKIP).map_while(step).any(|reached| reached)
        })
    }
}
