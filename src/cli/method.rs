//! The flags that choose the pivots.

use clap::{Parser, ValueEnum};

use super::output::OutputArgs;
use super::progress;
use crate::model::{Diagnostic, Problem, quoted};
use crate::number::{Rational, parse_number};
use crate::simplex::{Artificials, GivenPivot, Method, Options, Rule, Ties};
use crate::style::Style;

pub(super) fn number(text: &str) -> Result<Rational, Diagnostic> {
    Ok(parse_number(&text.replace('−', "-"))?)
}

#[derive(Clone)]
enum BigM {
    Symbol,
    Number(Rational),
}

fn big_m(text: &str) -> Result<BigM, Diagnostic> {
    if ["m", "symbol", "symbolic"].contains(&text.to_lowercase().as_str()) {
        Ok(BigM::Symbol)
    } else {
        number(text).map(BigM::Number)
    }
}

/// A comment that starts so gives the flags that a problem is meant to be worked with.
pub(super) const MADE_FOR: &str = "Made for ";

#[derive(Parser, Clone)]
#[command(next_help_heading = "Method")]
pub(super) struct MethodArgs {
    /// How to work the problem [default: auto]
    #[arg(long)]
    pub method: Option<Method>,
    /// How each pivot is chosen [default: dantzig]
    #[arg(long)]
    pub rule: Option<Rule>,
    /// Which of several tied rows leaves [default: top-row]
    #[arg(long)]
    ties: Option<Ties>,
    /// Pivots to take first, as entering/leaving; the leaving one may be left out
    #[arg(long, value_delimiter = ',', value_name = "x1/s2,x3")]
    pivots: Vec<GivenPivot>,
    /// The basis to start from, by row
    #[arg(long, value_delimiter = ',', value_name = "x1,x2,s1")]
    basis: Vec<String>,
    /// A number for M, or `symbol`; implies --method big-m
    #[arg(long, value_name = "M", value_parser = big_m, allow_hyphen_values = true)]
    big_m: Option<BigM>,
    /// Which rows get an artificial variable
    #[arg(long, default_value = "needed")]
    artificials: Artificials,
    /// Give up after this many pivots
    #[arg(long, value_name = "N", default_value_t = Options::default().max_pivots)]
    max_pivots: usize,
    /// Refuse a tableau with more cells than this
    #[arg(long, value_name = "N", default_value_t = Options::default().max_cells)]
    max_cells: usize,
}

fn flag(name: &str, value: Option<impl ValueEnum>) -> Option<String> {
    Some(format!("--{name} {}", value?.to_possible_value()?.get_name()))
}

impl MethodArgs {
    /// The flags that were given, as far as they suit any problem.
    pub fn flags(&self) -> Vec<String> {
        let m = |m: &BigM| if let BigM::Number(m) = m { format!("--big-m {m}") } else { "--big-m symbol".to_owned() };
        let all = Some(self.artificials).filter(|rows| *rows == Artificials::All);
        let flags =
            [flag("method", self.method), flag("rule", self.rule), flag("ties", self.ties), flag("artificials", all)];
        flags.into_iter().flatten().chain(self.big_m.iter().map(m)).collect()
    }

    /// These flags, with what they leave open taken from the comment in a problem's file.
    pub fn or_made_for(&self, text: &str) -> Result<Self, Diagnostic> {
        let mut comments = text.lines().filter_map(|line| line.trim_start().strip_prefix('#')?.split_once(MADE_FOR));
        let Some((_, flags)) = comments.find(|(_, flags)| flags.starts_with("--")) else { return Ok(self.clone()) };
        let words = [""].into_iter().chain(flags.trim_end().trim_end_matches('.').split_whitespace());
        let own = Self::try_parse_from(words).map_err(|_| {
            Diagnostic::error(format!("{} are not flags that choose the pivots", quoted(flags)))
                .with_hint("write the comment as `# Made for --method dual --rule bland.`")
        })?;
        let has_start = self.method.is_some() || self.big_m.is_some() || self.artificials == Artificials::All;
        let is_own = !has_start && self.basis.is_empty() && self.pivots.is_empty();
        Ok(Self {
            rule: self.rule.or(own.rule),
            ties: self.ties.or(own.ties),
            max_pivots: self.max_pivots,
            max_cells: self.max_cells,
            ..if is_own { own } else { self.clone() }
        })
    }

    /// As [`options`](Self::options), for work that may be long enough to need a line of progress.
    pub fn watched(&self, style: &Style, problem: &Problem, output: &OutputArgs) -> Result<Options, Diagnostic> {
        Ok(Options { watcher: progress::watcher(problem, output.is_screen()), ..self.options(style)? })
    }

    pub fn options(&self, style: &Style) -> Result<Options, Diagnostic> {
        let method = self.method.unwrap_or(if self.big_m.is_some() { Method::BigM } else { Method::Auto });
        if self.big_m.is_some() && method != Method::BigM {
            return Err(Diagnostic::error("--big-m is only for the Big-M method")
                .with_hint("use --method big-m, or leave --big-m out"));
        }
        if self.artificials == Artificials::All
            && (matches!(method, Method::Dual | Method::Auxiliary) || !self.basis.is_empty())
        {
            return Err(Diagnostic::error("--artificials all is only for a start from artificial variables")
                .with_hint("use it with --method two-phase or big-m, and without --basis"));
        }
        let own = style.options();
        Ok(Options {
            method,
            rule: self.rule.unwrap_or_default(),
            ties: self.ties.unwrap_or(own.ties),
            artificials: self.artificials,
            big_m: match &self.big_m {
                Some(BigM::Number(m)) => Some(m.clone()),
                Some(BigM::Symbol) => None,
                None => own.big_m.clone(),
            },
            basis: self.basis.clone(),
            pivots: self.pivots.clone(),
            max_pivots: self.max_pivots,
            max_cells: self.max_cells,
            ..own
        })
    }
}
