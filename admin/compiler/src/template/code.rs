//! Makes one minified function of a template's code.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use oxc::allocator::Allocator;
use oxc::ast::AstKind;
use oxc::parser::{ParseOptions, Parser};
use oxc::semantic::{Semantic, SemanticBuilder};
use oxc::span::{GetSpan, SourceType, Span};

use super::subset::{Survey, outside};
use crate::bundle::minify::{self, Origin};
use crate::syntax::{Fault, Outline, with_stack};
use scriptstore_common::{Message, message};

/// Makes a script of the function.
const ASSIGNMENT: &str = "TEMPLATE=";

/// In the sandbox every function, an arrow too, has its own `arguments`, which is an array.
const ARGUMENTS_AS_ARRAY: &str = "arguments=[...arguments];";

/// Arrows that become functions nest a little deeper than was measured.
const DEPTH_FACTOR: usize = 2;

pub(super) struct Code {
    pub(super) apis: BTreeSet<String>,
    /// `function(data, require) {…}` in ASCII, to be run outside strict mode.
    pub(super) function: Result<String, Vec<Fault>>,
}

impl Code {
    pub(super) fn compile(text: &str, is_built_in: bool) -> Self {
        let compiled = Outline::of(text).and_then(|outline| {
            if let Some(regex) = outline.regexes.first() {
                let construct = message!(regexLiteral, "a regular expression literal");
                return Err(Fault::new(regex.offset, outside(construct)));
            }
            with_stack(DEPTH_FACTOR * outline.depth, || Self::of_measured(text, &outline, is_built_in))
                .map_err(|cause| Fault::new(0, cause))?
        });
        compiled.unwrap_or_else(|fault| Self { apis: BTreeSet::new(), function: Err(vec![fault]) })
    }

    /// If the outline parses, the text has the same shape, and so is as safe to parse.
    fn of_measured(text: &str, outline: &Outline, is_built_in: bool) -> Result<Self, Fault> {
        let allocator = Allocator::new();
        let options = ParseOptions { allow_return_outside_function: true, ..ParseOptions::default() };
        let parsed =
            Parser::new(&allocator, &outline.code, SourceType::script()).with_options(options).parse();
        let located = |error| Fault::from_diagnostic(error, 0, text.trim_end().len());
        parsed.diagnostics.errors().next().map(located).map_or(Ok(()), Err)?;
        let built = SemanticBuilder::new()
            .with_check_syntax_error(true)
            .with_build_nodes(true)
            .build(&parsed.program);
        built.diagnostics.errors().next().map(located).map_or(Ok(()), Err)?;
        let survey = Survey::of(&built.semantic, is_built_in);
        if !survey.faults.is_empty() {
            return Ok(Self { apis: survey.apis, function: Err(survey.faults) });
        }
        let script = format!("{ASSIGNMENT}{}", as_function(text, &built.semantic, &survey));
        let minified = minify::script(&script, Origin::Template)
            .map_err(|cause| Fault::new(0, Message::verbatim(cause)))?;
        let function = minified
            .strip_prefix(ASSIGNMENT)
            .ok_or_else(|| Fault::new(0, message!(cannotBeMinified, "it cannot be minified")))?;
        Ok(Self { apis: survey.apis, function: Ok(in_ascii(function.trim_end_matches([';', '\n']))) })
    }
}

fn as_function(text: &str, semantic: &Semantic, survey: &Survey) -> String {
    let nodes = semantic.nodes();
    // The span to replace, the start of the function that this is for, and the new text.
    let mut edits: Vec<(Span, u32, String)> = Vec::new();
    for &id in &survey.variadic {
        match nodes.kind(id) {
            AstKind::Function(function) => edits.extend(function.body.as_ref().map(|body| {
                (Span::sized(body.span.start, 1), function.span.start, format!("{{{ARGUMENTS_AS_ARRAY}"))
            })),
            AstKind::ArrowFunctionExpression(arrow) => {
                let names: Vec<_> = arrow.params.items.iter().map(|it| it.span.source_text(text)).collect();
                let head = format!("(function({}){{{ARGUMENTS_AS_ARRAY}", names.join(","));
                let (Span { start, end, .. }, body) = (arrow.span, arrow.body.span().start);
                let (body, head, tail) = match arrow.body.is_function_body() {
                    true => (body + 1, head, ")"),
                    false => (body, head + "return(", ")})"),
                };
                edits.extend([(Span::new(start, body), start, head), (Span::empty(end), start, tail.into())]);
            }
            _ => {}
        }
    }
    for (id, node) in nodes.iter_enumerated() {
        match node.kind() {
            // The sandbox has no strict mode.
            AstKind::Directive(directive) => edits.push((directive.span, 0, ";".into())),
            // There, a name that is read before its declaration has run is `undefined`, and no error.
            AstKind::VariableDeclaration(declaration)
                if matches!(nodes.parent_kind(id), AstKind::Program(_) | AstKind::FunctionBody(_)) =>
            {
                let keyword = Span::sized(declaration.span.start, declaration.kind.as_str().len() as u32);
                edits.push((keyword, 0, "var".into()));
            }
            _ => {}
        }
    }
    edits.sort_by_key(|&(span, owner, _)| (span.start, Reverse(owner)));

    // The code may declare either name for something of its own.
    let parameter = |name: &'static str, unused: &'static str| {
        if semantic.scoping().get_root_binding(name.into()).is_some() { unused } else { name }
    };
    let mut function =
        format!("function({},{}){{", parameter("data", "$data"), parameter("require", "$require"));
    let mut at = 0;
    for (span, _, replacement) in edits {
        function.extend([&text[at..span.start as usize], &replacement]);
        at = span.end as usize;
    }
    function + &text[at..] + "\n}"
}

/// This form of escape means the same in a string and in a name.
fn in_ascii(code: &str) -> String {
    let mut ascii = String::with_capacity(code.len());
    for character in code.chars() {
        if character.is_ascii() { ascii.push(character) } else { ascii.extend(character.escape_unicode()) }
    }
    ascii
}
