//! What the preprocessor remembers: open files, macros, and tokens that wait to be read again.

use std::rc::Rc;

use ag_core::{Diagnostic, Diagnostics, Span};

use super::definition::Macro;
use super::files::{File, Files};
use super::predefined::{COMPUTED, Moment};
use crate::c::front::lexer::Lexer;
use crate::c::front::token::{Spelling, Spellings, Token};
use crate::c::rules::Strictness;

/// A limit was reached, and preprocessing ends.
pub(super) type Fatal = Box<Diagnostic>;

/// A file that is being read.
pub(super) struct Input {
    pub file: Rc<File>,
    pub lexer: Lexer,
    pub conditionals: Vec<Conditional>,
    /// What `#line` has made of `__FILE__`, as a string literal.
    pub presumed_name: Option<String>,
    /// What `#line` adds to `__LINE__`.
    pub line_shift: i64,
    /// Whether its declarations give way to the program's.
    pub yields: bool,
}

impl Input {
    fn new(file: Rc<File>) -> Self {
        let lexer = Lexer::new(Rc::clone(&file.spliced));
        Self { file, lexer, conditionals: Vec::new(), presumed_name: None, line_shift: 0, yields: false }
    }
}

/// An `#if` whose `#endif` is still to come.
pub(super) struct Conditional {
    pub opening: Token,
    /// Whether no later group may be chosen.
    pub decided: bool,
    /// Whether the present group is left out.
    pub skipping: bool,
    pub has_else: bool,
}

/// What a name means to the preprocessor.
#[derive(Clone, Default)]
pub(super) struct Slot {
    pub meaning: Option<Rc<Macro>>,
    /// Whether its replacement is being rescanned.
    pub busy: bool,
}

/// The work done so far, for the limits.
#[derive(Default)]
pub(super) struct Work {
    /// Tokens copied and characters made by all macros.
    pub expansion: usize,
    /// What `expansion` was when the outermost use of a macro began.
    pub before_use: usize,
    pub argument_depth: usize,
    pub inclusions: usize,
    pub included_bytes: usize,
}

/// What the directives have done, for an editor.
#[derive(Default)]
pub(in crate::c) struct Notes {
    /// The name of each macro, and all of its definition.
    pub definitions: Vec<(Span, Span)>,
    /// Each mention of a macro, and the name in its definition.
    pub uses: Vec<(Span, Span)>,
    /// The name of each included file, and its offset among the sources.
    pub inclusions: Vec<(Span, usize)>,
    pub lacks_header: bool,
}

pub(super) struct Preprocessor<'a> {
    pub files: Files<'a>,
    pub spellings: &'a mut Spellings,
    pub errors: &'a mut Diagnostics,
    pub input: Input,
    pub includers: Vec<Input>,
    /// By spelling.
    pub macros: Vec<Slot>,
    /// Tokens to be read before the file goes on, the next one last.
    pub pending: Vec<Token>,
    /// Whether `defined` is an operator here.
    pub in_condition: bool,
    pub strictness: Strictness,
    /// What `#pragma pack` has set, and what it has pushed, with the names.
    pub pack: u8,
    pub packs: Vec<(Option<Spelling>, u8)>,
    /// What `#pragma push_macro` has pushed.
    pub pushed: Vec<(Spelling, Option<Rc<Macro>>)>,
    pub counter: usize,
    pub started: Moment,
    pub work: Work,
    pub notes: Option<&'a mut Notes>,
}

impl<'a> Preprocessor<'a> {
    pub fn new(
        files: Files<'a>,
        main: Rc<File>,
        spellings: &'a mut Spellings,
        strictness: Strictness,
        errors: &'a mut Diagnostics,
    ) -> Self {
        let mut preprocessor = Self {
            files,
            spellings,
            errors,
            input: Input::new(main),
            includers: Vec::new(),
            macros: Vec::new(),
            pending: Vec::new(),
            in_condition: false,
            strictness,
            pack: 0,
            packs: Vec::new(),
            pushed: Vec::new(),
            counter: 0,
            started: Moment::now(),
            work: Work::default(),
            notes: None,
        };
        for (name, computed) in COMPUTED {
            let name = preprocessor.spellings.intern(name);
            preprocessor.slot(name).meaning = Some(Rc::new(Macro::Computed(computed)));
        }
        preprocessor
    }

    pub fn error(&mut self, span: Span, message: impl Into<String>) {
        self.errors.push(Diagnostic::error(span, message));
    }

    #[inline]
    pub fn meaning(&self, name: Spelling) -> Option<&Rc<Macro>> {
        self.macros.get(name.index())?.meaning.as_ref()
    }

    /// Tells an editor of a word, if it names a macro.
    #[inline]
    pub fn note(&mut self, word: Token) {
        if let Some(notes) = &mut self.notes
            && let Some(Macro::Defined(definition)) =
                self.macros.get(word.spelling.index()).and_then(|it| it.meaning.as_deref())
            && word.span.range().len() == definition.name.range().len()
        {
            notes.uses.push((word.span, definition.name));
        }
    }

    pub fn slot(&mut self, name: Spelling) -> &mut Slot {
        if self.macros.len() <= name.index() {
            self.macros.resize(name.index() + 1, Slot::default());
        }
        &mut self.macros[name.index()]
    }

    /// Reads `file` before the rest of the present one.
    pub fn enter(&mut self, file: Rc<File>) {
        let input = Input { yields: self.input.yields, ..Input::new(file) };
        self.includers.push(std::mem::replace(&mut self.input, input));
    }

    /// Ends the present file, and returns whether another goes on.
    pub fn leave(&mut self) -> bool {
        if let Some(opening) = self.input.lexer.open_comment {
            self.error(opening, "unterminated comment");
        } else {
            for Conditional { opening, .. } in std::mem::take(&mut self.input.conditionals) {
                self.error(opening.span, format!("this `#{}` has no `#endif`", self.spellings.of(opening)));
            }
        }
        self.includers.pop().map(|includer| self.input = includer).is_some()
    }

    /// The line of a place, before any `#line` is applied.
    pub fn line_of(&self, span: Span) -> i64 {
        let (source, offset) = self.files.sources.find(span.start());
        source.line_of(offset) as i64
    }

    /// Accounts for tokens that the use of a macro at `span` copies, or characters that it makes.
    pub fn spend(&mut self, amount: usize, span: Span) -> Result<(), Fatal> {
        const MAX_FOR_ONE_USE: usize = 4_000_000;
        const MAX_FOR_ALL: usize = 100_000_000;
        self.work.expansion += amount;
        let message = if self.work.expansion - self.work.before_use > MAX_FOR_ONE_USE {
            format!("expanding this macro takes more than the limit of {MAX_FOR_ONE_USE} tokens")
        } else if self.work.expansion > MAX_FOR_ALL {
            format!("expanding the program's macros takes more than the limit of {MAX_FOR_ALL} tokens")
        } else {
            return Ok(());
        };
        Err(Diagnostic::error(span, message).into())
    }
}
