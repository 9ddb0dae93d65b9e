//! Makes seeded random text from templates.
//!
//! In a template, `$name` stands for a text of the sort of that name, and `$$` for one of the
//! template's own sort. `#name` is like `$name`, but is the same text throughout the template.
//! `#depth` is a number that is smaller in each template further inside.

use std::collections::BTreeMap;
use std::ops::Range;

use fastrand::Rng;

type Templates = &'static [&'static str];

pub struct Grammar {
    pub name: &'static str,
    /// The outermost comes first. Sorts of the same name pool their templates.
    pub parts: &'static [Part],
    pub depths: Range<u32>,
    /// One text in so many is of one of these sorts, whichever was wanted.
    pub strays: Option<(u32, Templates)>,
}

pub struct Part {
    /// The whole text, with `...` for that of the later parts.
    pub setting: &'static str,
    pub sorts: &'static [Sort],
    /// Forms that pass on a result of any sort.
    pub control: Templates,
    /// Groups of further such forms. Most texts leave each group out.
    pub features: &'static [Templates],
}

pub struct Sort {
    name: &'static str,
    /// These are all that is left at depth 0, so they must not lead back to their own sort.
    leaves: Templates,
    forms: Templates,
    takes_control: bool,
    make: Option<fn(&mut Rng) -> String>,
}

impl Sort {
    pub const fn new(name: &'static str, leaves: Templates, forms: Templates) -> Self {
        Self {
            name,
            leaves,
            forms,
            takes_control: true,
            make: None,
        }
    }

    /// A sort that no control form or feature is put around.
    pub const fn bare(name: &'static str, leaves: Templates, forms: Templates) -> Self {
        Self {
            takes_control: false,
            ..Self::new(name, leaves, forms)
        }
    }

    /// A mere choice, which uses up no depth and never strays.
    pub const fn choice(name: &'static str, leaves: Templates) -> Self {
        Self::bare(name, leaves, &[])
    }

    /// A choice among the templates that a function makes.
    pub const fn made(name: &'static str, make: fn(&mut Rng) -> String) -> Self {
        Self {
            make: Some(make),
            ..Self::choice(name, &[])
        }
    }
}

impl Grammar {
    pub fn text(&self, seed: u64) -> String {
        let mut random = Rng::with_seed(seed);
        let features = (self.parts.iter().flat_map(|part| part.features))
            .filter(|_| random.u8(..5) == 0)
            .flat_map(|forms| forms.iter().copied())
            .collect();
        let depth = random.u32(self.depths.clone());
        let settings = self.parts.iter().map(|part| part.setting);
        let whole = settings.fold("...".to_owned(), |outer, own| outer.replace("...", own));
        let control = self.parts.iter().flat_map(|part| part.control);
        let mut generator = Generator {
            grammar: self,
            random,
            control: control.copied().collect(),
            features,
        };
        generator.fill(&whole, "", depth)
    }

    fn sorts(&self, name: &str) -> Vec<&Sort> {
        let all = self.parts.iter().flat_map(|part| part.sorts);
        let sorts = Vec::from_iter(all.filter(|sort| sort.name == name));
        assert!(!sorts.is_empty(), "{} has no sort `{name}`", self.name);
        sorts
    }
}

struct Generator<'a> {
    grammar: &'a Grammar,
    random: Rng,
    control: Vec<&'static str>,
    features: Vec<&'static str>,
}

fn pick(random: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[random.usize(..choices.len())]
}

fn pooled(sorts: &[&Sort], templates: fn(&Sort) -> Templates) -> Vec<&'static str> {
    let all = sorts.iter().flat_map(|sort| templates(sort));
    all.copied().collect()
}

impl Generator<'_> {
    fn text(&mut self, mut name: &str, depth: u32) -> String {
        let (random, mut sorts) = (&mut self.random, self.grammar.sorts(name));
        if sorts.iter().all(|sort| sort.forms.is_empty()) {
            let template = match sorts[0].make {
                Some(make) => make(random),
                None => pick(random, &pooled(&sorts, |sort| sort.leaves)).into(),
            };
            return self.fill(&template, name, depth);
        }
        if let Some((odds, strays)) = self.grammar.strays
            && random.u32(..odds) == 0
        {
            name = pick(random, strays);
            sorts = self.grammar.sorts(name);
        }
        let takes_control = sorts[0].takes_control;
        let template = match random.u8(..10) {
            roll if roll == 0 || depth == 0 => pick(random, &pooled(&sorts, |sort| sort.leaves)),
            1..=3 if takes_control && !self.control.is_empty() => pick(random, &self.control),
            4 if takes_control && !self.features.is_empty() => pick(random, &self.features),
            _ => pick(random, &pooled(&sorts, |sort| sort.forms)),
        };
        self.fill(template, name, depth.saturating_sub(1))
    }

    fn fill(&mut self, mut template: &str, own: &str, depth: u32) -> String {
        let mut text = String::new();
        let mut shared = BTreeMap::from([("depth", depth.to_string())]);
        while let Some(start) = template.find(['$', '#']) {
            text += &template[..start];
            let (sign, rest) = template[start..].split_at(1);
            let length = match rest.starts_with('$') {
                true => 1,
                false => rest.bytes().take_while(u8::is_ascii_lowercase).count(),
            };
            let name;
            (name, template) = rest.split_at(length);
            match (sign, name) {
                ("$", "$") => text += &self.text(own, depth),
                ("$", _) => text += &self.text(name, depth),
                _ => text.push_str(shared.entry(name).or_insert_with(|| self.text(name, depth))),
            }
        }
        text + template
    }
}
