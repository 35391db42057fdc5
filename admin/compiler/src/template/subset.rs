//! Holds a template's code to GTM's sandboxed subset of JavaScript, and finds what it requires.

use std::collections::{BTreeSet, HashSet};

use oxc::ast::AstKind;
use oxc::ast::ast::{
    Argument, BinaryOperator, IdentifierReference, LogicalOperator, PropertyKind, UnaryOperator,
};
use oxc::semantic::{NodeId, Semantic};
use oxc::span::GetSpan;
use scriptstore_common::json::abridge;
use scriptstore_common::model::nearest_name;
use scriptstore_common::wording::{quoted, with_suggestion};
use scriptstore_common::{Message, message};

use super::apis;
use crate::syntax::Fault;

/// Enough to fix in one go.
const MOST_FAULTS: usize = 20;

#[derive(Default)]
pub(super) struct Survey {
    pub(super) apis: BTreeSet<String>,
    pub(super) faults: Vec<Fault>,
    /// The functions, of either form, that read `arguments`.
    pub(super) variadic: BTreeSet<NodeId>,
    reasons: HashSet<String>,
}

impl Survey {
    pub(super) fn of(semantic: &Semantic, is_built_in: bool) -> Self {
        let mut survey = Self::default();
        for (id, node) in semantic.nodes().iter_enumerated() {
            let at = node.kind().span().start;
            if let Some(construct) = refused(node.kind()) {
                survey.fault(at, outside(construct));
            } else if let AstKind::IdentifierReference(name) = node.kind()
                && semantic.is_reference_to_global_variable(name)
            {
                survey.global(semantic, id, name, is_built_in);
            }
            if survey.faults.len() >= MOST_FAULTS {
                break;
            }
        }
        survey
    }

    fn global(&mut self, semantic: &Semantic, id: NodeId, name: &IdentifierReference, is_built_in: bool) {
        let nodes = semantic.nodes();
        match name.name.as_str() {
            "data" | "undefined" | "NaN" | "Infinity" => {}
            "arguments" => self.variadic.extend(nodes.ancestor_ids(id).find(|&outer| {
                matches!(nodes.kind(outer), AstKind::Function(_) | AstKind::ArrowFunctionExpression(_))
            })),
            "require" => match nodes.parent_kind(id) {
                AstKind::CallExpression(call)
                    if call.callee.span() == name.span
                        && let [Argument::StringLiteral(api)] = &call.arguments[..] =>
                {
                    self.require(api.span.start, &api.value, is_built_in);
                }
                _ => {
                    let reason =
                        message!(badRequire, "`require` must be called, with an API's name in quotes");
                    self.fault(name.span.start, reason);
                }
            },
            other => {
                let reason = message!(
                    notDeclared,
                    "`{name}` is not declared, and a template has no globals",
                    name = abridge(other, 80)
                );
                let reason =
                    match apis::public_names().find(|api| api.eq_ignore_ascii_case(other)).map(quoted) {
                        Some(api) => message!(
                            requireGivesIt,
                            "{message}; `require({api})` gives it",
                            message = reason,
                            api
                        ),
                        None => reason,
                    };
                self.fault(name.span.start, reason);
            }
        }
    }

    fn require(&mut self, at: u32, api: &str, is_built_in: bool) {
        let name = quoted(api);
        if api.starts_with(apis::INTERNAL) && !is_built_in {
            self.fault(at, message!(apiIsInternal, "the API {name} is only for built-in templates", name));
        } else if apis::export_of_api(api).is_none() {
            let reason = message!(noSuchApi, "there is no API {name}", name);
            self.fault(at, with_suggestion(reason, nearest_name(api, apis::public_names())));
        }
        self.apis.insert(abridge(api, 80));
    }

    fn fault(&mut self, at: u32, reason: Message) {
        if self.reasons.insert(reason.to_string()) {
            self.faults.push(Fault::new(at as usize, reason));
        }
    }
}

pub(super) fn outside(construct: Message) -> Message {
    message!(outsideSandbox, "{construct} is outside the sandboxed JavaScript of templates", construct)
}

/// The name of a construct that the subset lacks.
fn refused(kind: AstKind) -> Option<Message> {
    use AstKind::*;
    let token = |token: &str| message!(token, "`{token}`", token);
    Some(match kind {
        NewExpression(_) | NewTarget(_) => token("new"),
        ThisExpression(_) => token("this"),
        Super(_) => token("super"),
        Class(_) => message!(classConstruct, "a class"),
        WithStatement(_) => token("with"),
        ImportExpression(_) | ImportMeta(_) | ImportDeclaration(_) => token("import"),
        ExportDeclaration(_)
        | ExportNamedDeclaration(_)
        | ExportFromDeclaration(_)
        | ExportDefaultDeclaration(_)
        | ExportAllDeclaration(_) => token("export"),
        Hashbang(_) => token("#!"),
        BigIntLiteral(_) => message!(bigIntLiteral, "a BigInt"),
        TemplateLiteral(_) => message!(templateLiteral, "a template literal"),
        ChainExpression(_) => token("?."),
        SpreadElement(_) | FormalParameterRest(_) => token("..."),
        ObjectPattern(_) | ArrayPattern(_) | ObjectAssignmentTarget(_) | ArrayAssignmentTarget(_) => {
            message!(destructuring, "destructuring")
        }
        FormalParameter(it) if it.initializer.is_some() => {
            message!(parameterDefault, "a parameter's default")
        }
        Function(it) if it.generator => message!(generator, "a generator"),
        Function(it) if it.r#async => token("async"),
        ArrowFunctionExpression(it) if it.r#async => token("async"),
        AwaitExpression(_) => token("await"),
        VariableDeclaration(it) if it.kind.is_using() => token("using"),
        ObjectProperty(it) if it.kind != PropertyKind::Init => message!(accessor, "a getter or setter"),
        LogicalExpression(it) if it.operator == LogicalOperator::Coalesce => token("??"),
        AssignmentExpression(it) if it.operator.is_logical() => {
            message!(logicalAssignment, "a logical assignment")
        }
        UnaryExpression(it) if it.operator == UnaryOperator::Delete => token("delete"),
        BinaryExpression(it) if it.operator == BinaryOperator::Instanceof => token("instanceof"),
        _ => return None,
    })
}
