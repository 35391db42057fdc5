//! Where variables are named, and which tags, triggers and variables can take part in a page view.

use std::collections::{BTreeSet, HashMap};

use super::{
    Annotations, Container, Literal, Parameter, Rule, RuleType, Tag, TemplateCall, TriggerIndex, Variable,
    VariableType,
};

impl Tag {
    /// Whether a trigger of its own can fire it. [`Sequences::live`](super::Sequences::live) knows of the others.
    pub fn is_live(&self) -> bool {
        !self.body.options.paused && !self.body.triggers.is_empty()
    }

    /// The triggers that fire it, then those that veto it.
    pub fn all_triggers(&self) -> impl Iterator<Item = TriggerIndex> {
        self.body.triggers.iter().chain(&self.body.block_triggers).copied()
    }

    /// The texts in which `{{Name}}` stands for a variable.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.body.options.call.texts().map(|(_, text)| text).chain([self.body.script.as_str()])
    }

    /// The same texts, in the same order.
    pub fn texts_mut(&mut self) -> impl Iterator<Item = &mut String> {
        self.body.options.call.texts_mut().chain([&mut self.body.script])
    }
}

impl Variable {
    /// The texts in which `{{Name}}` stands for a variable.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        let code = (self.kind == VariableType::Function).then_some(self.value.as_str());
        self.call.texts().map(|(_, text)| text).chain(code)
    }

    /// The same texts, in the same order.
    pub fn texts_mut(&mut self) -> impl Iterator<Item = &mut String> {
        self.call.texts_mut().chain((self.kind == VariableType::Function).then_some(&mut self.value))
    }
}

impl Rule {
    /// The texts in which `{{Name}}` stands for a variable. Only GTM's rules allow that in a trigger.
    pub fn texts(&self, follows_gtm: bool) -> impl Iterator<Item = &str> {
        let selector = (self.rule_type == RuleType::ElementVisible).then_some(self.value.as_str());
        self.conditions.iter().map(|test| test.value.as_str()).chain(selector).filter(move |_| follows_gtm)
    }

    /// The same texts, in the same order.
    pub fn texts_mut(&mut self, follows_gtm: bool) -> impl Iterator<Item = &mut String> {
        let selector = (self.rule_type == RuleType::ElementVisible).then_some(&mut self.value);
        self.conditions.iter_mut().map(|test| &mut test.value).chain(selector).filter(move |_| follows_gtm)
    }
}

impl TemplateCall {
    fn texts_mut(&mut self) -> impl Iterator<Item = &mut String> {
        fn texts_in(parameter: &mut Parameter) -> Vec<&mut String> {
            match parameter {
                Parameter::Literal(Literal::Text(text)) => vec![text],
                Parameter::List(items) => items.iter_mut().flat_map(texts_in).collect(),
                Parameter::Map(fields) => fields.values_mut().flat_map(texts_in).collect(),
                Parameter::Literal(_) | Parameter::Null => Vec::new(),
            }
        }
        self.parameters.values_mut().flat_map(texts_in)
    }
}

impl Container {
    /// Where each trigger is, by its name.
    pub fn trigger_positions(&self) -> HashMap<&str, usize> {
        self.triggers.iter().enumerate().rev().map(|(at, trigger)| (trigger.name.as_str(), at)).collect()
    }

    /// The positions of the triggers that fire or block these tags, with the members of those that are groups.
    pub fn triggers_of<'a>(&self, tags: impl Iterator<Item = &'a Tag>) -> BTreeSet<usize> {
        let own = tags.flat_map(Tag::all_triggers).filter_map(|index| usize::try_from(index.0).ok());
        let own: BTreeSet<_> = own.filter(|&at| at < self.triggers.len()).collect();
        let positions = self.trigger_positions();
        let members = own.iter().flat_map(|&at| &self.triggers[at].rule.members);
        members.filter_map(|name| positions.get(name.as_str())).chain(&own).copied().collect()
    }

    /// The tags that go into the live bundle, with their positions.
    pub fn live_tags(&self) -> impl Iterator<Item = (usize, &Tag)> {
        let live = self.sequences().live();
        self.tags.iter().enumerate().filter(move |&(at, _)| live[at])
    }

    /// The variables that the release form needs, in their order. Anyone can read a release, so
    /// the others stay out of it.
    pub(super) fn released_variables<'a>(&self, released: impl Iterator<Item = &'a Tag>) -> Vec<Variable> {
        let reached = self.variables_used_by(released, self.live_tags().map(|(_, tag)| tag));
        let released =
            |at: usize| Variable { annotations: Annotations::default(), ..self.variables[at].clone() };
        reached.into_iter().map(released).collect()
    }

    /// The positions of the variables that some tags' triggers test, that some tags' own text names, and that those
    /// variables are made from.
    pub fn variables_used_by<'a, 'b>(
        &self,
        tested: impl Iterator<Item = &'a Tag>,
        run: impl Iterator<Item = &'b Tag>,
    ) -> BTreeSet<usize> {
        let mut unreached: HashMap<_, _> =
            self.variables.iter().enumerate().map(|(at, variable)| (variable.name.as_str(), at)).collect();
        if unreached.is_empty() {
            return BTreeSet::new();
        }
        let triggers = self.triggers_of(tested).into_iter().map(|at| &self.triggers[at]);
        let tested = triggers.flat_map(|trigger| self.variables_of(&trigger.rule));
        let named = run.flat_map(Tag::texts).flat_map(names_in_braces);
        let mut pending: Vec<_> = tested.filter_map(|name| unreached.remove(name)).collect();
        pending.extend(named.filter_map(|name| unreached.remove(name)));
        let mut reached = BTreeSet::new();
        while let Some(at) = pending.pop() {
            reached.insert(at);
            let named = self.variables[at].texts().flat_map(names_in_braces);
            pending.extend(named.filter_map(|name| unreached.remove(name)));
        }
        reached
    }

    fn variables_of<'a>(&self, rule: &'a Rule) -> impl Iterator<Item = &'a str> + use<'a> {
        let named = rule.texts(self.settings.gtm.is_some()).flat_map(names_in_braces);
        rule.conditions.iter().map(|test| test.variable.as_str()).chain(named)
    }
}

/// It must find at least the names that the compiler does, or a release would lack a variable.
fn names_in_braces(text: &str) -> impl Iterator<Item = &str> {
    text.match_indices('{').filter_map(|(at, _)| {
        let rest = text[at..].strip_prefix("{{")?;
        let (name, after) = rest.split_at(rest.find(['{', '}'])?);
        after.starts_with("}}").then_some(name)
    })
}
