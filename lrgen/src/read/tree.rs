//! The concrete syntax tree: every byte of a file, with the structure that could be found in it.
//!
//! `Sum: u32 = l:Sum "+" /* then */ N { l + 1 };` is this, where each node also holds the
//! punctuation, spaces and comments between its children:
//!
//! ```text
//! Rule
//!   Name            Sum
//!   Type            u32
//!   Alternative     l:Sum "+" /* then */ N { l + 1 }
//!     Labelled      l:Sum
//!       Name        l
//!       Name        Sum
//!     Literal       "+"
//!     Name          N
//!     Block         { l + 1 }
//! ```

use std::ops::Range;

use super::token::{Kind, Token};
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Span};

/// What a node is. Each comment shows its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeKind {
    /// The *items*: rules, declarations and `use`s.
    File,
    /// Tokens that were passed over after an error.
    Skipped,

    /// `#[cfg(Predicate)]`. It stands beside the item that follows it, and inside an `Alternative`.
    Attribute,
    /// `feature = Literal`, or `not`, `all` or `any` with `(Predicate, Predicate)`.
    Predicate,

    /// `use RustPath;`
    Use,
    /// `%token Name Display : Type = Pattern ModeChange => RustPath;`, `%token Literal Literal;` or
    /// `%token Name : Type = RustPattern => Expression;`
    Token,
    /// `%skip`, with what a `Token` has after its `=`.
    Skip,
    /// `%reserved Symbols;`
    Reserved,
    /// `%fallback Symbols => Symbols Block;`
    Fallback,
    /// `%mode Name { Token Skip }`
    Mode,
    /// `%may_end_in Name Name;`
    MayEndIn,
    /// `%ignore_case;`
    IgnoreCase,
    /// `%input Name;`
    Input,
    /// `%extern Type, Type;`
    Extern,
    /// `%location Type;`
    Location,
    /// `%left Symbols;`
    Left,
    /// `%right Symbols;`
    Right,
    /// `%nonassoc Symbols;`
    Nonassoc,
    /// `%precedence Symbols;`
    Precedence,
    /// `%include Literal;`
    Include,
    /// `%error Type;`
    ErrorType,
    /// `%param Name: Type;`
    Param,
    /// `%generics RustGenerics RustWhere;`
    Generics,
    /// `%tree;`
    Tree,
    /// `%source Name;`
    Source,
    /// `%code Block`
    Code,
    /// `%expect Number;`
    Expect,
    /// `%expect_rr Number;`
    ExpectRr,
    /// `%algorithm Name;`
    Algorithm,
    /// `%max_depth Number;`
    MaxDepth,
    /// `%max_errors Number;`
    MaxErrors,
    /// `%no_repairs;`
    NoRepairs,
    /// `%errors lalrpop;`
    Errors,
    /// `%` and something that is no declaration.
    UnknownDeclaration,

    /// Names and literals in a row.
    Symbols,
    /// `as Literal`
    Display,
    /// `push(Name)` or `pop`
    ModeChange,

    /// `Inline Public Name Parameters Display : Type = Alternative | Alternative;`
    Rule,
    /// `%inline`
    Inline,
    /// `pub`, or a restricted form such as `pub(crate)`.
    Public,
    /// `<Name, Name>`
    Parameters,
    /// `Attribute`s; `%empty` or *terms*, which may be `Labelled`; `Prec` and `Condition`s; `Block`.
    Alternative,
    /// `mut Name: term`
    Labelled,
    /// `%prec Name` or `%prec Literal`
    Prec,
    /// `%if Name == Literal Literal`, or the same with `!=`.
    Condition,

    /// A term: one word. It is also what a declaration or a rule names.
    Name,
    /// A term: `"…"`.
    Literal,
    /// A term: `@L` or `@R`.
    Position,
    /// A term: `Name<term, term>`.
    Instance,
    /// A term: `term?`.
    Optional,
    /// A term: `term*`, `term+`, `term ** term` or `term ++ term`.
    List,
    /// A term: `(Choice | Choice)`.
    Group,
    /// `%empty` or terms.
    Choice,
    /// `r"…"`
    Pattern,
    /// A whole number.
    Number,

    /// Rust: a type.
    Type,
    /// Rust: `{ … }`.
    Block,
    /// Rust: an expression.
    Expression,
    /// Rust: what is imported, or the function that scans a token.
    RustPath,
    /// Rust: a pattern.
    RustPattern,
    /// Rust: `<'a, T: Clone>`.
    RustGenerics,
    /// Rust: `where T: Clone`.
    RustWhere,
}

/// How well an item could be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Health {
    /// It has no error.
    Sound,
    /// It has all its parts, and a mistake that leaves its meaning clear, such as a missing `;`.
    Understood,
    /// Any of its parts may be missing or empty. It is left out of the AST.
    Broken,
}

/// A stretch of tokens that belong together.
#[derive(Debug)]
pub struct Node {
    /// What it is.
    pub kind: NodeKind,
    /// For an item, how well it could be read. The nodes inside an item share its fate.
    pub health: Health,
    /// Its part of [`Tree::tokens`], with that of the nodes inside it.
    pub tokens: Range<usize>,
    /// The nodes inside it, in order.
    pub nodes: Vec<Node>,
}

impl Node {
    /// The nodes of this `kind` directly inside it.
    pub fn children(&self, kind: NodeKind) -> impl Iterator<Item = &Node> {
        self.nodes.iter().filter(move |node| node.kind == kind)
    }

    /// The first of those.
    pub fn child(&self, kind: NodeKind) -> Option<&Node> {
        self.children(kind).next()
    }
}

/// What a node is made of.
pub enum Element<'a> {
    /// A node inside it.
    Node(&'a Node),
    /// A token of its own, which may be trivia.
    Token(Token),
}

/// One file.
///
/// Trivia is kept apart from the other tokens, so that no reader of Rust has to step over it.
/// [`Tree::elements`] puts the two together again.
pub struct Tree<'a> {
    /// The file.
    pub file: FileId,
    /// Its text.
    pub text: &'a str,
    /// The tokens that are not trivia.
    pub tokens: Vec<Token>,
    /// The spaces, comments and unknown characters between those.
    pub trivia: Vec<Token>,
    /// The [`NodeKind::File`].
    pub root: Node,
    /// The syntax errors.
    pub errors: Vec<Diagnostic>,
    /// Whether a quote, bracket, comment or character is wrong, so that any name may be hidden.
    pub has_lexical_errors: bool,
}

impl Tree<'_> {
    /// The tokens of `node`, without trivia.
    pub fn tokens_of(&self, node: &Node) -> &[Token] {
        &self.tokens[node.tokens.start..node.tokens.end]
    }

    /// From the first token of `node` to its last. A node with none is just after the one before.
    pub fn span(&self, node: &Node) -> Span {
        let Range { start, end } = node.tokens;
        match end {
            0 => Span::new(self.file, 0..0),
            _ if start == end => self.tokens[end - 1].span.after(),
            _ => self.tokens[start].span.to(self.tokens[end - 1].span),
        }
    }

    /// The trivia just before the token at `index`, or before the end of the file.
    pub fn trivia_before(&self, index: usize) -> &[Token] {
        let count_before = |token: &Token| {
            self.trivia.partition_point(|trivia| trivia.span.start() < token.span.start())
        };
        let start = self.tokens[..index].last().map_or(0, count_before);
        &self.trivia[start..self.tokens.get(index).map_or(self.trivia.len(), count_before)]
    }

    /// The lines of the doc comment before `node`, without their `///`.
    pub fn docs(&self, node: &Node) -> Vec<String> {
        let trivia = self.trivia_before(node.tokens.start).iter();
        let docs = trivia.filter(|token| token.kind == Kind::DocComment);
        docs.map(|doc| doc.text(self.text)["///".len()..].trim_end().into()).collect()
    }

    /// The nodes and tokens directly inside `node`, in order. Trivia belongs to the smallest node
    /// that has a token on either side of it, or else to the file.
    pub fn elements<'n>(&self, node: &'n Node) -> Vec<Element<'n>> {
        let is_file = node.kind == NodeKind::File;
        let trivia = |index| self.trivia_before(index).iter().copied().map(Element::Token);
        let mut elements = Vec::new();
        let mut nodes = node.nodes.iter().peekable();
        let mut index = node.tokens.start;
        while index < node.tokens.end {
            while let Some(empty) = nodes.next_if(|next| next.tokens.end == index) {
                elements.push(Element::Node(empty));
            }
            if is_file || index > node.tokens.start {
                elements.extend(trivia(index));
            }
            if let Some(child) = nodes.next_if(|next| next.tokens.start == index) {
                elements.push(Element::Node(child));
                index = child.tokens.end;
            } else {
                elements.push(Element::Token(self.tokens[index]));
                index += 1;
            }
        }
        elements.extend(nodes.map(Element::Node));
        if is_file {
            elements.extend(trivia(index));
        }
        elements
    }

    /// Every token, by a walk over the nodes. Their texts, one after another, are the file.
    pub fn leaves(&self) -> Vec<Token> {
        let mut leaves = Vec::new();
        let mut pending = vec![Element::Node(&self.root)];
        while let Some(element) = pending.pop() {
            match element {
                Element::Node(node) => pending.extend(self.elements(node).into_iter().rev()),
                Element::Token(token) => leaves.push(token),
            }
        }
        leaves
    }
}
