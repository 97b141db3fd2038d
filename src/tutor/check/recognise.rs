//! Finds the reading of a piece of work, its names and its book, under which it has the fewest faults.

use std::collections::HashMap;

use super::arrange::{Arranged, Bound, arrange};
use super::conclusion::{Conclusion, Ending};
use super::expect::Page;
use super::naming::{Naming, names_in, splits_equations};
use super::path::{self, Path};
use super::{Marker, Marking, Next};
use crate::model::{Col, Diagnostic, Role, StandardForm, names};
use crate::read::work::{Table, Values, Work};
use crate::simplex::{Options, Stage};
use crate::style::settings::{Edge, Entries, Layout, ObjectiveColumn, Side, Works};
use crate::style::{Style, View};
use crate::tutor::Outlook;

/// One way to read the rows and names.
struct Reading {
    arranged: Vec<Arranged>,
    names: Vec<String>,
    naming: Naming,
    form: StandardForm,
}

impl Reading {
    /// A rule that goes by the order of the columns means the order in which the student set out the added ones.
    fn in_written_order(mut self) -> Self {
        let is_added = |col: &Col| self.form.columns[*col].role.row().is_some();
        let written: Vec<Col> = self.naming.columns.iter().copied().filter(is_added).collect();
        let mut places = written.clone();
        places.sort_unstable();
        let moves: HashMap<Col, Col> = written.into_iter().zip(places).collect();
        self.form.move_columns(&moves);
        self.naming.columns.iter_mut().for_each(|col| *col = moves.get(col).copied().unwrap_or(*col));
        self
    }

    fn bound<'a>(&'a self, tables: &'a [Table]) -> Vec<Bound<'a>> {
        tables
            .iter()
            .zip(&self.arranged)
            .map(|(table, arranged)| self.naming.bind(&self.form, &self.names, table, arranged))
            .collect()
    }
}

/// The readings under which the constraint rows of the first tableau fit best.
fn readings(marker: &Marker, work: &Work) -> Vec<Reading> {
    let (problem, forms) = (marker.problem(), &marker.forms);
    let (mut best, mut least, mut tried) = (Vec::new(), usize::MAX, Vec::new());
    for (base, edge) in [(0, Edge::Bottom), (0, Edge::Top), (1, Edge::Bottom), (1, Edge::Top)] {
        let rows = forms.bases[base].rows.len();
        let arranged: Vec<Arranged> =
            work.tables.iter().map(|table| arrange(table, problem, &marker.vocabulary, rows, edge)).collect();
        if tried.contains(&arranged) || base == 1 && !splits_equations(&forms.bases[1]) {
            continue;
        }
        tried.push(arranged.clone());
        let names = names_in(&work.tables, &arranged, problem);
        for naming in forms.namings(&names, (&work.tables[0], &arranged[0])) {
            let reading =
                Reading { form: naming.form(forms, &names), arranged: arranged.clone(), names: names.clone(), naming };
            let bound =
                Bound { goals: &[], ..reading.naming.bind(&reading.form, &names, &work.tables[0], &arranged[0]) };
            let view = View::new(&marker.styles[0].1, problem, &reading.form, &marker.solution.working.options);
            let Some(marked) =
                (Page { view: &view, bound: &bound, named: &reading.naming.columns }).mark(0, None, false)
            else {
                continue;
            };
            if marked.misfit < least {
                (best, least) = (Vec::new(), marked.misfit);
            }
            best.extend((marked.misfit == least).then_some(reading));
        }
    }
    best
}

/// How much the first tableau looks like a book's, signs aside.
fn likeness(marker: &Marker, style: &Style, table: &Table, reading: &Reading) -> usize {
    let (settings, arranged) = (&style.0, &reading.arranged[0]);
    let has_heading =
        |heading: &str| table.headings.iter().any(|own| own.eq_ignore_ascii_case(&heading.replace(' ', "")));
    let view = View::new(style, marker.problem(), &reading.form, &marker.solution.working.options);
    let labels: Vec<Option<&str>> = arranged.goals.iter().map(|&at| table.rows[at].label.as_deref()).collect();
    let is_labelled = |stage: Stage| {
        let goal = view.goal(stage);
        match settings.objective_label {
            crate::style::settings::Label::None => labels.contains(&None),
            crate::style::settings::Label::Negated => labels.contains(&Some(&format!("-{}", goal.symbol))),
            crate::style::settings::Label::Symbol => labels
                .iter()
                .flatten()
                .any(|label| *label == goal.symbol || goal.negated && label.strip_prefix('-') == Some(&goal.symbol)),
        }
    };
    let follows = |pattern: &str, role: fn(Role) -> bool| {
        let stem = pattern.split('{').next().unwrap_or("");
        let mut own =
            reading.naming.columns.iter().map(|&col| &reading.form.columns[col]).filter(|column| role(column.role));
        own.all(|column| {
            column.name.strip_prefix(stem).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        })
    };
    let traits = [
        (8, settings.layout == arranged.layout),
        (
            4,
            settings.cost_rows
                == labels.iter().flatten().any(|label| names::key(label).replace('_', "").starts_with("cj")),
        ),
        (3, (settings.objective_row == Edge::Top) == (arranged.goals.first() == Some(&0))),
        (2, (settings.objective_column != ObjectiveColumn::None) == arranged.has_objective_column),
        (2, table.is_dictionary || (settings.rhs_side == Side::Left) == table.rhs_first),
        (2, is_labelled(Stage::Only) || is_labelled(Stage::PhaseOne)),
        (1, follows(&settings.slack, |role| matches!(role, Role::Slack(_)))),
        (1, follows(&settings.artificial, |role| matches!(role, Role::Artificial(_)))),
        (1, has_heading(&settings.basis_header)),
        (1, has_heading(&settings.rhs_header)),
    ];
    traits.into_iter().filter(|(_, shared)| *shared).map(|(weight, _)| weight).sum()
}

/// The styles to try, the likeliest first, and one for each choice of signs.
fn styles(marker: &Marker, table: &Table, reading: &Reading) -> Vec<(Option<&'static str>, Style)> {
    let mut styles = marker.styles.clone();
    styles.sort_by_cached_key(|(_, style)| std::cmp::Reverse(likeness(marker, style, table, reading)));
    // Students turn phase 1 round as they please, so each book is tried with it turned too.
    let turned = |(name, style): &(Option<&'static str>, Style)| {
        let mut style = style.clone();
        style.0.phase_one_sense = if style.0.phase_one_aim().is_max() { Works::Min } else { Works::Max };
        (*name, style)
    };
    styles.extend(styles.iter().map(turned).collect::<Vec<_>>());
    let has_label = |wanted: &str| {
        table.rows.iter().flat_map(|row| &row.label).any(|label| label.to_lowercase().replace('_', "") == wanted)
    };
    // A row labelled `-z` is an equation like the others, so its corner follows the row operations.
    let is_equation = reading.arranged[0]
        .goals
        .iter()
        .all(|&at| table.rows[at].label.as_ref().is_some_and(|label| label.starts_with('-')))
        && marker.styles.len() > 1;
    let mut seen = Vec::new();
    styles.retain_mut(|(_, style)| {
        style.0.layout = reading.arranged[0].layout;
        if style.0.cost_rows && has_label("zj-cj") {
            style.0.entries = Entries::ZjLessCj;
        }
        style.0.cost_rows &= style.0.layout == Layout::Tableau;
        let view = View::new(style, marker.problem(), &reading.form, &marker.solution.working.options);
        let signs = ([Stage::Only, Stage::PhaseOne].map(|stage| view.flips_entries(stage)), view.corner_follows_row());
        let is_new = !seen.contains(&signs);
        seen.push(signs);
        is_new && (signs.1 || !is_equation || style.0.layout != Layout::Tableau)
    });
    styles
}

fn ending(
    marker: &Marker,
    view: &View<'_>,
    work: &Work,
    bound: &[Bound<'_>],
    path: &Path,
) -> (Ending, Option<Outlook>) {
    let marked = path.last.as_ref();
    let tableau = marked.map(|marked| {
        // Once phase 1 is done, a row that it carried takes over.
        let readings = marked.followed.goals.iter().map(|goal| marked.followed.tableau(view.form, Some(goal)));
        readings
            .reduce(|first, carried| if Outlook::of(&first) == Outlook::Feasible { carried } else { first })
            .unwrap_or_else(|| marked.followed.tableau(view.form, None))
    });
    let number = bound.len().saturating_sub(1);
    let unpriced = marked.filter(|marked| marked.followed.goals.first().is_some_and(|goal| goal.unpriced));
    let Some(answer) = &work.answer else {
        let outlook = tableau.as_ref().map(Outlook::of);
        let next = match (unpriced, outlook.zip(tableau)) {
            (Some(_), _) => Some(Next::PriceOut),
            (None, reached) => reached
                .filter(|(outlook, _)| outlook.status().is_none())
                .map(|(outlook, tableau)| Next::Continue(outlook, Box::new(tableau))),
        };
        return (Ending { next: next.clone(), ..Ending::default() }, outlook.filter(|_| next.is_none()));
    };
    let mut ending =
        Conclusion { view, solution: &marker.solution, last: tableau.as_ref().map(|tableau| (number, tableau)) }
            .judge(answer, !path.mistakes.is_empty());
    if let (Some(marked), Some(_)) = (unpriced, &ending.mistake) {
        ending.mistake =
            path::not_priced_out(&Page { view, bound: &bound[number], named: &[] }, number, marked).or(ending.mistake);
    }
    // A bare verdict adds nothing to what the tableau shows.
    (ending, tableau.as_ref().map(Outlook::of).filter(|_| answer.values.is_empty()))
}

pub(super) fn best_marking(marker: &Marker, work: Work) -> Result<Marking, Diagnostic> {
    let options = Options::default();
    let mark = |recognised: Option<&'static str>, style: Style, form: &StandardForm, reading: Option<&Reading>| {
        let view = View::new(&style, marker.problem(), form, &options);
        let bound = reading.map(|reading| reading.bound(&work.tables)).unwrap_or_default();
        let named = reading.map_or(&[][..], |reading| &reading.naming.columns);
        let mut path = path::follow(&view, &bound, named, marker.rule)?;
        let (ending, shows) = ending(marker, &view, &work, &bound, &path);
        let conclusion = Conclusion { view: &view, solution: &marker.solution, last: None };
        let points = work.answer.iter().flat_map(|answer| [&answer.values].into_iter().chain(&answer.others));
        let (answer, unknown): (Vec<Values>, Vec<Values>) =
            points.map(|values| values.iter().cloned().partition(|value| conclusion.knows(value))).unzip();
        if let (Some(marked), Some(last)) = (&path.last, bound.last()) {
            let ratios = Page { view: &view, bound: last, named }.last_ratios(bound.len() - 1, marked);
            path.take_ratios(bound.len() - 1, ratios);
        }
        // Where the work ends is some evidence of its signs too.
        let misfit = 2 * path.misfit + 2 * usize::from(ending.mistake.is_some());
        path.mistakes.extend(ending.mistake);
        // Values under names that the problem does not have are no answer.
        let is_given = |(name, _): &(String, _)| marker.problem().variable_named(name).is_ok();
        let is_misnamed = unknown.first().is_some_and(|values| values.len() >= marker.problem().variables.len())
            && !answer.iter().flatten().any(is_given);
        let is_renamed =
            |col: &_| reading.is_some_and(|reading| !marker.forms.is_usual(reading.naming.base, form, *col));
        let marking = Marking {
            recognised,
            renamed: named.iter().copied().filter(is_renamed).collect(),
            form: form.clone(),
            style: style.clone(),
            tables: Vec::new(),
            mistakes: path.mistakes,
            rounded: path.rounded + ending.rounded,
            skips: path.skips,
            odd_ratios: path.odd_ratios,
            rereading: None,
            restated: None,
            answer: answer.into_iter().filter(|values| !values.is_empty()).collect(),
            unread: work.unread.iter().cloned().chain(unknown.into_iter().flatten().map(|(name, _)| name)).collect(),
            shows,
            next: ending.next.or(is_misnamed.then_some(Next::GivePoint)),
        };
        Ok::<_, Diagnostic>((misfit, marking))
    };
    let Some(first) = work.tables.first() else {
        return Ok(mark(None, marker.styles[0].1.clone(), &marker.solution.working.form, None)?.1);
    };
    let mut best =
        Err(Diagnostic::error("this tableau cannot be matched with the problem").at(first.span.clone()).with_hint(
            "check that it is work on this problem, with a column for each variable and a row for each constraint",
        ));
    let rank =
        |outcome: &Result<(usize, Marking), Diagnostic>| outcome.as_ref().map_or(usize::MAX, |(misfit, _)| *misfit);
    'search: for reading in readings(marker, &work) {
        let is_ordered = marker.rule.is_some() && reading.arranged[0].layout == Layout::Tableau;
        let reading = if is_ordered { reading.in_written_order() } else { reading };
        for (name, style) in styles(marker, first, &reading) {
            let outcome = mark(name, style, &reading.form, Some(&reading));
            if best.is_err() || rank(&outcome) < rank(&best) {
                best = outcome;
            }
            if rank(&best) == 0 {
                break 'search;
            }
        }
    }
    best.map(|(_, marking)| Marking { tables: work.tables, ..marking })
}
