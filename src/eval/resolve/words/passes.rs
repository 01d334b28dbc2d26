//! The order of the passes over a line's tokens. The first names each word, and tells which of the
//! others have anything to do.

use super::Namer;
use super::marks::{is_hyphen, is_unit_or_to};
use crate::eval::env::Env;
use crate::eval::resolve::edit::Tokens;
use crate::eval::resolve::forms::name_forms;
use crate::eval::resolve::leading::close_calls;
use crate::eval::resolve::mixed::rename_parts;
use crate::eval::resolve::money::{drop_spare_signs, rename_words};
use crate::eval::resolve::properties::call_properties;
use crate::eval::resolve::variables::keep_unit_symbols;
use crate::syntax::{Cursor, NameKind, Token, TokenKind as Is};

pub(in crate::eval::resolve) fn named(
    env: &mut Env,
    source: &str,
    tokens: &[Token],
    parameters: &[String],
) -> Tokens {
    let context = env.context;
    let Namer {
        mut named,
        mut unknowns,
        has_variable,
        has_in,
        has_phrase,
        has_form,
        has_unknown,
        has_currency,
        ..
    } = Namer::of(context, source, tokens, parameters);
    let start = Cursor { source, tokens, at: 0, decimal_comma: context.decimal_comma };
    if has_form {
        name_forms(context, source, &mut named);
    }
    let rename = |named: &mut [Token], applies: &dyn Fn(Cursor) -> bool, kind: Is| {
        for at in 1..named.len() {
            if applies(Cursor { tokens: named, at, ..start }) {
                named[at].kind = kind;
            }
        }
    };
    if has_in {
        rename(&mut named, &is_unit_or_to, Is::Name(NameKind::UnitOrTo));
    }
    if has_form {
        if has_unknown && context.knows_things {
            call_properties(context, source, &mut named);
        }
        close_calls(env, source, &mut named);
    }
    if has_currency && context.takes_rivals {
        drop_spare_signs(context, source, &mut named);
        rename_words(env, Cursor { tokens: &named, at: 0, ..start });
    }
    if has_variable {
        // An unknown that stands only after numbers is no unit there, or it would be nowhere.
        unknowns.retain(|unknown| {
            let is_elsewhere = |pair: &[Token]| {
                pair[1].span.of(source) == unknown
                    && !pair[0].is_number()
                    && !pair[0].is(Is::Separator)
            };
            !named.windows(2).any(is_elsewhere)
        });
        let hiding = (!unknowns.is_empty()).then(|| [parameters, &unknowns].concat());
        keep_unit_symbols(env, source, &mut named, hiding.as_deref().unwrap_or(parameters));
    }
    if has_phrase && context.takes_rivals {
        rename_parts(env, Cursor { tokens: &named, at: 0, ..start });
    }
    let has_minus = named.iter().any(|token| token.is(Is::Minus));
    env.may_be_ambiguous = has_in || has_minus;
    if has_minus {
        rename(&mut named, &|minus| is_hyphen(context, minus), Is::Dot);
    }
    named
}
