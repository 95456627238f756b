//! Makes targets of expressions.

use crate::ast::{AnnAssign, Context, Expr, ExprKind, Operator, Span, StmtKind};
use crate::build::Refusal;

/// Tells whether it can be a target.
fn set_context(target: &mut Expr<'_>, context: Context) -> bool {
    match &mut target.kind {
        ExprKind::Name(_, own) | ExprKind::Attribute(.., own) | ExprKind::Subscript(.., own) => {
            *own = context;
            true
        }
        ExprKind::Starred(inner, own) if context == Context::Store => {
            *own = context;
            set_context(inner, context)
        }
        ExprKind::List(items, own) | ExprKind::Tuple(items, own) => {
            *own = context;
            items.iter_mut().all(|item| set_context(item, context))
        }
        _ => false,
    }
}

pub fn stored(mut target: Expr<'_>) -> Result<Expr<'_>, Refusal> {
    if set_context(&mut target, Context::Store) {
        Ok(target)
    } else {
        Err("this cannot be assigned to")
    }
}

pub fn deleted(mut targets: Vec<Expr<'_>>) -> Result<Vec<Expr<'_>>, Refusal> {
    if targets
        .iter_mut()
        .all(|target| set_context(target, Context::Del))
    {
        Ok(targets)
    } else {
        Err("this cannot be deleted")
    }
}

fn single(target: Expr<'_>) -> Result<Expr<'_>, Refusal> {
    match target.kind {
        ExprKind::Starred(..) | ExprKind::List(..) | ExprKind::Tuple(..) => {
            Err("only one target can stand here")
        }
        _ => stored(target),
    }
}

pub fn augmented<'a>(
    target: Expr<'a>,
    operator: Operator,
    value: Expr<'a>,
) -> Result<StmtKind<'a>, Refusal> {
    Ok(StmtKind::AugAssign {
        target: Box::new(single(target)?),
        operator,
        value: Box::new(value),
    })
}

/// `written` is the target's span, with any parentheses.
pub fn annotated<'a>(
    target: Expr<'a>,
    written: Span,
    annotation: Expr<'a>,
    value: Option<Expr<'a>>,
) -> Result<StmtKind<'a>, Refusal> {
    let is_simple = matches!(target.kind, ExprKind::Name(..)) && target.span == written;
    Ok(StmtKind::AnnAssign(Box::new(AnnAssign {
        target: single(target)?,
        annotation,
        value,
        is_simple,
    })))
}
