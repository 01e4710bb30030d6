//! From the parser's tree of a module to the reducer's: the header and the declarations.

use super::terms::{expression, name, operator, pattern, statement, ty};
use super::tree::{Kind, Node, Series, Sort};
use lozenge_driver::HaskellCase;
use lozenge_haskell::ast::{self, Associativity, Builder, Decl, Item, Strategy, TopDecl};
use lozenge_spec::Source;

/// `None` if a module does not parse.
pub fn program(case: &HaskellCase) -> Option<Node> {
    let others = case.modules.iter().map(|(name, text)| (&name[..], text));
    let modules = [("Main", &case.main)].into_iter().chain(others).map(|(name, text)| {
        let syntax = lozenge_haskell::syntax_tree(&Source::new(name, text)).ok()?;
        Some(module(&syntax).with_text(name))
    });
    Some(Node::new(Kind::Program, modules.collect::<Option<Vec<_>>>()?))
}

pub fn phrase(parts: impl IntoIterator<Item = Node>) -> Node {
    Node::new(Kind::Phrase, parts)
}

pub fn optional(part: Option<Node>) -> Node {
    Node::series(Series::Optional, part)
}

fn declared(own: &ast::Name) -> Node {
    name(own, Sort::Other)
}

fn module(module: &ast::Module) -> Node {
    let pragmas = module.extensions.iter().map(|extension| Node::word(&extension.text));
    let header = module.name.as_ref().map(|name| {
        let exports = optional(module.exports.as_deref().map(items));
        phrase([Node::word(&format!("module {}", name.text)), exports, Node::word("where")])
    });
    let parts = [
        Node::series(Series::Pragmas, pragmas),
        optional(header),
        Node::series(Series::Block, module.imports.iter().map(import)),
        Node::series(Series::Block, module.decls.iter().flat_map(top_declaration)),
    ];
    Node::new(Kind::Module, parts)
}

fn import(import: &ast::Import) -> Node {
    let list = import.items.as_deref().map(|listed| {
        phrase(import.hiding.then(|| Node::word("hiding")).into_iter().chain([items(listed)]))
    });
    let alias = |alias: &ast::Name| phrase([Node::word("as"), Node::word(&alias.text)]);
    let parts =
        [import.qualified.then(|| Node::word("qualified")), import.alias.as_ref().map(alias), list];
    Node::new(Kind::Import, parts.map(optional)).with_text(&import.module.text)
}

fn items(items: &[Item]) -> Node {
    let item = |item: &Item| match item {
        Item::Value(name) if name.is_constructor() => {
            phrase([Node::word("pattern"), declared(name)])
        }
        Item::Value(name) => declared(name),
        Item::Module(name) => Node::word(&format!("module {}", name.text)),
        Item::Type { name, all, members } => {
            let members =
                all.then(|| Node::word("..")).into_iter().chain(members.iter().map(declared));
            let members = Node::series(Series::Items, members);
            phrase([declared(name), optional(Some(members).filter(|list| !list.parts.is_empty()))])
        }
    };
    Node::series(Series::Items, items.iter().map(item))
}

fn top_declaration(decl: &TopDecl) -> Vec<Node> {
    let word = Node::word;
    vec![match decl {
        TopDecl::Decl(decl) => return declaration(decl),
        TopDecl::Data(data) => self::data(data),
        TopDecl::Synonym { name, parameters, body } => {
            phrase([word("type"), head(name, parameters), word("="), ty(body)])
        }
        TopDecl::Class(class) => {
            let dependency = |(from, to): &(Vec<ast::Name>, Vec<ast::Name>)| {
                phrase(from.iter().map(declared).chain([word("->")]).chain(to.iter().map(declared)))
            };
            let header = phrase([
                word("class"),
                context(&class.context),
                head(&class.name, &class.parameters),
                Node::series(Series::Dependencies, class.dependencies.iter().map(dependency)),
            ]);
            let default = |(names, own): &(Vec<ast::Name>, ast::Type)| {
                phrase([word("default"), signature(names, ty(own))])
            };
            let body = class
                .default_signatures
                .iter()
                .map(default)
                .chain(class.decls.iter().flat_map(declaration));
            Node::new(Kind::ClassOrInstance, [header, Node::series(Series::Block, body)])
        }
        TopDecl::Instance(instance) => {
            let header = phrase([word("instance"), context(&instance.context), ty(&instance.head)]);
            Node::new(Kind::ClassOrInstance, [header, declarations(&instance.decls)])
        }
        TopDecl::Deriving(instance) => {
            let keywords = word(deriving_keywords(&instance.strategy).trim_end());
            let head = [word("instance"), context(&instance.context), ty(&instance.head)];
            phrase([keywords].into_iter().chain(via(&instance.strategy)).chain(head))
        }
        TopDecl::PatternSignature(names, own) => {
            phrase([word("pattern"), signature(names, ty(own))])
        }
        TopDecl::PatternSynonym(synonym) => pattern_synonym(synonym),
        TopDecl::Default(types) => {
            phrase([word("default"), Node::series(Series::Items, types.iter().map(ty))])
        }
        TopDecl::ForeignImport(import) => foreign("foreign import ccall", import),
        TopDecl::ForeignExport(export) => foreign("foreign export ccall", export),
        TopDecl::Primitive { .. } => unreachable!("only the library has primitives"),
    }]
}

fn foreign(keywords: &str, foreign: &ast::Foreign) -> Node {
    let entity = foreign.entity.as_ref().map(|(entity, _)| Node::word(&format!("{entity:?}")));
    let name = std::slice::from_ref(&foreign.name);
    phrase([Node::word(keywords), optional(entity), signature(name, ty(&foreign.ty))])
}

fn head(name: &ast::Name, parameters: &[ast::TypeBinder]) -> Node {
    Node::new(Kind::Head, [declared(name)].into_iter().chain(parameters.iter().map(type_binder)))
}

fn type_binder(binder: &ast::TypeBinder) -> Node {
    let variable = name(&binder.name, Sort::Type);
    match &binder.kind {
        Some(kind) => Node::new(Kind::Annotated, [variable, ty(kind)]).of(Sort::Type),
        None => variable,
    }
}

pub fn forall(binders: &[ast::TypeBinder]) -> Node {
    Node::series(Series::Forall, binders.iter().map(type_binder))
}

pub fn context(constraints: &[ast::Type]) -> Node {
    Node::series(Series::Context, constraints.iter().map(ty))
}

fn pattern_synonym(synonym: &ast::PatternSynonym) -> Node {
    let (name, parameters) = (declared(&synonym.name), synonym.parameters.iter().map(declared));
    let left = match synonym.is_record {
        true => Node::new(Kind::Record, [name, Node::series(Series::Braces, parameters)]),
        false => Node::new(Kind::Head, [name].into_iter().chain(parameters)),
    };
    let sign = if matches!(synonym.builder, Builder::Implicit) { "=" } else { "<-" };
    let header = phrase([Node::word("pattern"), left, Node::word(sign), pattern(&synonym.pattern)]);
    match &synonym.builder {
        Builder::Explicit(clauses) => Node::new(
            Kind::ClassOrInstance,
            [header, Node::series(Series::Block, equations(&synonym.name, clauses))],
        ),
        _ => header,
    }
}

fn deriving_keywords(strategy: &Strategy) -> &'static str {
    match strategy {
        Strategy::Unstated | Strategy::Via(_) => "deriving ",
        Strategy::Stock => "deriving stock ",
        Strategy::Newtype => "deriving newtype ",
        Strategy::AnyClass => "deriving anyclass ",
    }
}

fn via(strategy: &Strategy) -> Option<Node> {
    let Strategy::Via(other) = strategy else { return None };
    Some(phrase([Node::word("via"), ty(other)]))
}

fn data(data: &ast::Data) -> Node {
    let series = |strategy, classes: Vec<Node>| {
        Node::series(Series::Deriving, classes).with_text(deriving_keywords(strategy))
    };
    let strategies = [Strategy::Unstated, Strategy::Stock, Strategy::Newtype, Strategy::AnyClass];
    let plain = strategies.iter().map(|strategy| {
        let has_it = |derived: &&ast::Derived| {
            std::mem::discriminant(&derived.strategy) == std::mem::discriminant(strategy)
        };
        series(
            strategy,
            data.deriving.iter().filter(has_it).map(|derived| ty(&derived.class)).collect(),
        )
    });
    let through = data.deriving.iter().filter_map(|derived| {
        let clause =
            phrase([series(&derived.strategy, vec![ty(&derived.class)]), via(&derived.strategy)?]);
        Some(optional(Some(clause)))
    });
    let declared = [
        Node::word(if data.is_newtype { "newtype" } else { "data" }),
        head(&data.name, &data.parameters),
        Node::series(Series::Constructors, data.constructors.iter().map(constructor)),
    ];
    phrase(declared.into_iter().chain(plain).chain(through))
}

fn constructor(constructor: &ast::Constructor) -> Node {
    let field = |field: &ast::Field| {
        let mut node = ty(&field.ty);
        if field.is_lazy || field.is_strict {
            let mark = if field.is_lazy { "~" } else { "!" };
            node = Node::new(Kind::Marked, [node]).with_text(mark).of(Sort::Type);
        }
        if field.name.is_some() { signature(field.name.as_slice(), node) } else { node }
    };
    let (name, mut fields) =
        (&constructor.name, Vec::from_iter(constructor.fields.iter().map(field)));
    let form = if constructor.is_record {
        Node::new(Kind::Record, [declared(name), Node::series(Series::Braces, fields)])
    } else if constructor.is_infix {
        fields.insert(1, operator(name));
        Node::new(Kind::Infix, fields)
    } else {
        Node::new(Kind::Head, [declared(name)].into_iter().chain(fields))
    };
    phrase([forall(&constructor.existentials), context(&constructor.context), form])
}

fn signature(names: &[ast::Name], ty: Node) -> Node {
    Node::new(Kind::Signature, [Node::series(Series::Commas, names.iter().map(declared)), ty])
}

pub fn declarations(decls: &[Decl]) -> Node {
    Node::series(Series::Block, decls.iter().flat_map(declaration))
}

/// Each equation of a function is an item of its own.
fn declaration(decl: &Decl) -> Vec<Node> {
    match decl {
        Decl::Signature(names, declared) => vec![signature(names, ty(declared))],
        Decl::Fixity(fixity, names) => {
            let keyword = match fixity.associativity {
                Associativity::Left => "infixl",
                Associativity::Right => "infixr",
                Associativity::None => "infix",
            };
            let keywords = Node::word(&format!("{keyword} {}", fixity.precedence));
            vec![phrase([keywords, Node::series(Series::Commas, names.iter().map(operator))])]
        }
        Decl::Function(name, clauses) => equations(name, clauses),
        Decl::Pattern(left, body) => vec![equation(pattern(left), "=", body)],
    }
}

fn equations(name: &ast::Name, clauses: &[ast::Clause]) -> Vec<Node> {
    let clause = |clause: &ast::Clause| {
        let parts = [declared(name)].into_iter().chain(clause.patterns.iter().map(pattern));
        equation(Node::new(Kind::Head, parts), "=", &clause.body)
    };
    clauses.iter().map(clause).collect()
}

pub fn equation(left: Node, sign: &str, body: &ast::Body) -> Node {
    Node::new(Kind::Equation, [left, bodies(body), declarations(&body.wheres)]).with_text(sign)
}

pub fn bodies(body: &ast::Body) -> Node {
    let guarded = |(guards, result): &(Vec<ast::Statement>, ast::Expr)| {
        let guards = Node::series(Series::Guards, guards.iter().map(statement));
        Node::new(Kind::Guarded, [guards, expression(result)])
    };
    Node::series(Series::Bodies, body.guarded.iter().map(guarded))
}
