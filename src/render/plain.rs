//! Formulas and sentences as plain text.

use num_traits::{Signed, ToPrimitive};

use super::RenderOptions;
use crate::document::{Atom, Cell, Inline, Mark, Math, Op, Text};
use crate::model::names::BAR;
use crate::number::{Rational, rounded};

/// A number as decimals if they were asked for, and whether it is then exact.
pub(super) fn decimal(value: &Rational, options: RenderOptions) -> Option<(String, bool)> {
    options.decimals.map(|places| rounded(value, places.into()))
}

fn number(value: &Rational, options: RenderOptions) -> String {
    match decimal(value, options) {
        Some((digits, true)) => digits,
        Some((digits, false)) => format!("~{digits}"),
        // A machine word prints many times faster than a `BigInt`.
        None => match (value.numer().to_i64(), value.denom().to_i64()) {
            (Some(whole), Some(1)) => whole.to_string(),
            (Some(top), Some(bottom)) => format!("{top}/{bottom}"),
            _ => value.to_string(),
        },
    }
}

fn letter(c: char, ascii: bool, out: &mut String) {
    const GREEK: [(char, &str); 6] =
        [('θ', "theta"), ('δ', "delta"), ('ζ', "zeta"), ('ξ', "xi"), ('λ', "lambda"), (BAR, "bar")];
    match GREEK.iter().find(|(letter, _)| ascii && *letter == c) {
        Some((_, spelled)) => out.push_str(spelled),
        None => out.push(c),
    }
}

pub(crate) fn math(formula: &Math, options: RenderOptions) -> String {
    let pick = |unicode: &'static str, ascii: &'static str| if options.ascii { ascii } else { unicode };
    let mut out = String::new();
    for (at, atom) in formula.0.iter().enumerate() {
        match atom {
            Atom::Factor(value) if value.is_negative() || !value.is_integer() && options.decimals.is_none() => {
                out += &format!("({})", number(value, options))
            }
            Atom::Number(value) | Atom::Factor(value) => out += &number(value, options),
            Atom::Name(name) if name.chars().count() == 1 || name.contains([BAR, '\'']) => {
                name.chars().for_each(|c| letter(c, options.ascii, &mut out))
            }
            Atom::Name(words) | Atom::Words(words) | Atom::Digits(words) => out += words,
            Atom::Blank => out += "___",
            Atom::Letter(c) => letter(*c, options.ascii, &mut out),
            Atom::Sub(word) => out += &format!("_{word}"),
            Atom::Sup(word) if word == "-1" => out += pick("⁻¹", "^-1"),
            Atom::Sup(word) if word == "2" => out += pick("²", "^2"),
            Atom::Sup(word) => out += &format!("^{word}"),
            Atom::Op(op) => {
                out += if at == 0 { "" } else { " " };
                out += match op {
                    Op::Plus => "+",
                    Op::Minus => "-",
                    Op::Times => pick("×", "*"),
                    Op::Over => pick("÷", "/"),
                    Op::Is(relation) => relation.symbol(),
                    Op::Less => "<",
                    Op::Greater => ">",
                    Op::Gets => "<-",
                };
                out += if at + 1 == formula.0.len() { "" } else { " " };
            }
            Atom::Negative => out.push('-'),
            Atom::Mark('→') => out += pick("→", "->"),
            Atom::Mark(c) => out.push(*c),
            Atom::Comma => out += ", ",
            Atom::Gap => out.push(' '),
            Atom::Infinity => out += pick("∞", "inf"),
        }
    }
    out
}

pub(crate) fn inline(inline: &Inline, options: RenderOptions) -> String {
    match inline {
        Inline::Words(words) | Inline::Strong(words) => words.clone(),
        Inline::Code(code) => format!("`{code}`"),
        Inline::Math(formula) => math(formula, options),
    }
}

pub(crate) fn text(text: &Text, options: RenderOptions) -> String {
    text.0.iter().map(|part| inline(part, options)).collect()
}

/// What stands before and after a marked cell, so that the mark shows without colour.
pub(super) fn marks(mark: Mark, ascii: bool) -> (&'static str, &'static str) {
    match mark {
        Mark::Entering => (if ascii { "(in) " } else { "↓ " }, ""),
        Mark::Leaving => ("", if ascii { " (out)" } else { " ←" }),
        Mark::Pivot => ("[", "]"),
        Mark::StarredPivot => ("", "*"),
        Mark::Wrong => (">>", "<<"),
        Mark::None | Mark::InColumn | Mark::InRow => ("", ""),
    }
}

pub(super) fn cell(cell: &Cell, options: RenderOptions) -> String {
    let (before, after) = marks(cell.mark, options.ascii);
    let content = text(&cell.text, options);
    if before.is_empty() && after.is_empty() { content } else { [before, &content, after].concat() }
}
