//! Removes a parameter from a named function, from its type, and from every call of it.

use lozenge_spec::syntax::{Decl, Expr, Form, Name, Type, TypeForm};

const MOST_PARAMETERS: usize = 6;

/// `block`, once for each parameter of each function that `decl`, which is in it, defines.
pub fn without_a_parameter(block: &Expr, decl: &Decl) -> Vec<Expr> {
    let names = match decl {
        Decl::Let { names, annotation: Some(_), .. } => names.iter().take(1).collect(),
        Decl::Rec(group) => group.iter().map(|member| &member.name).collect(),
        _ => Vec::new(),
    };
    let choices = names.into_iter().flat_map(|name| (0..MOST_PARAMETERS).map(move |i| (name, i)));
    choices.filter_map(|(name, position)| remove(block.clone(), name, position)).collect()
}

fn remove(mut block: Expr, function: &Name, position: usize) -> Option<Expr> {
    let Form::Block(decls, _) = &mut *block.form else { return None };
    let (ty, value) = decls.iter_mut().find_map(|decl| match decl {
        Decl::Let { names, annotation: Some(ty), value, .. } if names[0].text == function.text => {
            Some((ty, value))
        }
        Decl::Rec(group) => {
            let member = group.iter_mut().find(|member| member.name.text == function.text)?;
            Some((&mut member.signature, &mut member.value))
        }
        _ => None,
    })?;
    remove_at(ty, value, position)?;
    // Children are edited first, so a call is marked when its argument goes, and not counted again.
    const DONE: &str = "\0";
    block.edit(&mut |expr| {
        let Form::Apply(applied, _) = &mut *expr.form else { return };
        if let Some((head, earlier)) = head_of(applied)
            && *head == function.text
            && earlier == position
        {
            *head = DONE.into();
            *expr = applied.clone();
        }
    });
    block.edit(&mut |expr| match &mut *expr.form {
        Form::Var(name) if &**name == DONE => *name = function.text.clone(),
        _ => {}
    });
    Some(block)
}

fn remove_at(ty: &mut Type, value: &mut Expr, position: usize) -> Option<()> {
    let (TypeForm::Arrow(_, _, result), Form::Lambda(_, _, body)) =
        (&mut *ty.form, &mut *value.form)
    else {
        return None;
    };
    if position > 0 {
        return remove_at(result, body, position - 1);
    }
    (*ty, *value) = (result.clone(), body.clone());
    Some(())
}

/// The variable at the head of a call, and how many arguments it has.
fn head_of(mut call: &mut Expr) -> Option<(&mut std::rc::Rc<str>, usize)> {
    for arguments in 0..MOST_PARAMETERS {
        match &mut *call.form {
            Form::Var(name) => return Some((name, arguments)),
            Form::Apply(function, _) => call = function,
            _ => break,
        }
    }
    None
}
