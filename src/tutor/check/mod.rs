//! Marking tableaux that were worked by hand.
//!
//! `arrange` tells objective rows from the rest, `naming` finds what the columns stand for, and
//! `recognise` the book. `path` then goes through the tableaux: `follow` works each from the one
//! before it in the student's own numbers, and `cells` and `conclusion` say what differs and why.

mod arrange;
mod cells;
mod conclusion;
mod expect;
mod follow;
mod margins;
mod mistake;
mod naming;
mod numbers;
mod path;
mod recognise;
mod reread;
mod restate;

use std::cell::OnceCell;

pub(crate) use mistake::{Cause, Fault, Line, Margin, Misreading, Mistake, Spot, Sum};
pub(crate) use numbers::Place;
pub(crate) use reread::Rereading;
pub(crate) use restate::Restatement;

use super::Outlook;
use crate::model::{Col, Diagnostic, Problem, StandardForm};
use crate::read::work::{self, Table, Values, Vocabulary};
use crate::simplex::{Rule, Solution, SolveError, Tableau, solve};
use crate::style::Style;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Correct,
    Incomplete,
    Wrong,
}

impl Verdict {
    pub fn word(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Incomplete => "incomplete",
            Self::Wrong => "wrong",
        }
    }
}

/// What unfinished work should turn to.
#[derive(Clone, Debug)]
pub(crate) enum Next {
    PriceOut,
    Continue(Outlook, Box<Tableau>),
    /// The answer has no point.
    GivePoint,
}

/// One piece of work, marked.
#[derive(Clone, Debug)]
pub(crate) struct Marking {
    /// The built-in style that was recognised, unless one was given.
    pub recognised: Option<&'static str>,
    pub style: Style,
    /// With the student's own names.
    pub form: StandardForm,
    /// The columns whose names are not the book's.
    pub renamed: Vec<Col>,
    pub tables: Vec<Table>,
    pub mistakes: Vec<Mistake>,
    /// How many numbers were accepted as rounded.
    pub rounded: usize,
    /// The tableaux that are more than one pivot on from the one before.
    pub skips: Vec<usize>,
    /// The tableaux whose ratios are not those of a column that could enter.
    pub odd_ratios: Vec<usize>,
    pub rereading: Option<Rereading>,
    /// The problem that the tableaux are about, where it is not the one that was set.
    pub restated: Option<(Restatement, Problem)>,
    /// The points of the answer, and what stood with them but was not checked.
    pub answer: Vec<Values>,
    pub unread: Vec<String>,
    /// What the last tableau shows, where no answer was stated.
    pub shows: Option<Outlook>,
    pub next: Option<Next>,
}

impl Marking {
    /// The problem of the tableaux, given the one that was set.
    pub fn worked<'a>(&'a self, set: &'a Problem) -> &'a Problem {
        self.restated.as_ref().map_or(set, |(_, problem)| problem)
    }

    pub fn verdict(&self) -> Verdict {
        match (&self.mistakes[..], &self.next) {
            ([], None) => Verdict::Correct,
            ([], Some(_)) => Verdict::Incomplete,
            _ => Verdict::Wrong,
        }
    }
}

/// What is worked out once for a whole class.
pub(crate) struct Marker {
    pub solution: Solution,
    rule: Option<Rule>,
    /// The style that was given, or else all the built-in ones by name.
    styles: Vec<(Option<&'static str>, Style)>,
    forms: naming::Forms,
    vocabulary: Vocabulary,
    restatements: OnceCell<Vec<(Restatement, Self)>>,
}

impl Marker {
    pub fn new(problem: &Problem, style: Option<Style>, rule: Option<Rule>) -> Result<Self, SolveError> {
        let styles = match style {
            Some(style) => vec![(None, style)],
            None => {
                Style::names().map(|name| Ok((Some(name), Style::named(name)?))).collect::<Result<_, Diagnostic>>()?
            }
        };
        Self::with_styles(problem, styles, rule)
    }

    fn with_styles(
        problem: &Problem,
        styles: Vec<(Option<&'static str>, Style)>,
        rule: Option<Rule>,
    ) -> Result<Self, SolveError> {
        let solution = solve(problem, &styles[0].1.options())?;
        let usual = &solution.working.form;
        crate::read::limits::check_work_line(usual.columns.len())?;
        let forms = naming::Forms::new(problem, styles.iter().map(|(_, style)| style));
        let names = |artificials: bool| {
            usual
                .columns
                .keys()
                .filter(|&col| artificials || !usual.is_artificial(col))
                .map(|col| usual.name(col).to_owned())
                .collect()
        };
        let vocabulary = Vocabulary {
            variables: problem.variable_names().map(str::to_owned).collect(),
            objective: styles[0].1.objective_name(problem),
            maximizes: problem.sense.is_max(),
            headers: vec![names(true), names(false)],
        };
        Ok(Self { solution, rule, styles, forms, vocabulary, restatements: OnceCell::new() })
    }

    pub fn problem(&self) -> &Problem {
        &self.solution.working.problem
    }

    pub fn mark(&self, text: &str) -> Result<Marking, Diagnostic> {
        let work = work::read(text, &self.vocabulary);
        let mut best = work.clone().and_then(|work| recognise::best_marking(self, work));
        let faults =
            |outcome: &Result<Marking, Diagnostic>| outcome.as_ref().map_or(usize::MAX, |found| found.mistakes.len());
        if faults(&best) > 0 {
            for (how, work) in reread::others(self, text, work.as_ref().ok()) {
                let other = recognise::best_marking(self, work).map(|found| Marking { rereading: Some(how), ..found });
                // Wrong either way, `4,200` is still likelier to be thousands.
                if faults(&other) < faults(&best)
                    || how == Rereading::Thousands(',') && other.is_ok() && faults(&other) == faults(&best)
                {
                    best = other;
                }
            }
        }
        let is_set_up_otherwise = best.as_ref().map_or(true, |found| found.mistakes.iter().any(Mistake::is_of_setup));
        if let Some(work) = work.ok().filter(|work| is_set_up_otherwise && !work.tables.is_empty()) {
            for other in self.restated(text, &work) {
                if other.mistakes.len() < faults(&best) {
                    best = Ok(other);
                }
            }
        }
        best
    }
}
