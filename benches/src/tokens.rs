//! The logos lexers that every peer uses. They match what parsegen generates from the grammars.

pub mod json {
    #[derive(logos::Logos, Clone, Copy, Debug, PartialEq, Eq)]
    #[logos(skip r"[ \t\r\n]+")]
    pub enum Token {
        #[token("null")]
        Null,
        #[token("true")]
        True,
        #[token("false")]
        False,
        #[token("{")]
        LBrace,
        #[token("}")]
        RBrace,
        #[token("[")]
        LBracket,
        #[token("]")]
        RBracket,
        #[token(",")]
        Comma,
        #[token(":")]
        Colon,
        #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
        Number,
        #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
        String,
        /// The end of input, or text that is no token.
        End,
    }
}

pub mod calc {
    #[derive(logos::Logos, Clone, Copy, Debug, PartialEq, Eq)]
    #[logos(skip r"[ \t\r\n]+")]
    pub enum Token {
        #[token("+")]
        Plus,
        #[token("-")]
        Minus,
        #[token("*")]
        Star,
        #[token("/")]
        Slash,
        #[token("(")]
        LParen,
        #[token(")")]
        RParen,
        #[token(";")]
        Semi,
        #[regex(r"[0-9]+")]
        Number,
        /// The end of input, or text that is no token.
        End,
    }
}

pub mod lang {
    #[derive(logos::Logos, Clone, Copy, Debug, PartialEq, Eq)]
    #[logos(skip r"[ \t\r\n]+")]
    pub enum Token {
        #[token("fn")]
        Fn,
        #[token("let")]
        Let,
        #[token("if")]
        If,
        #[token("else")]
        Else,
        #[token("while")]
        While,
        #[token("return")]
        Return,
        #[token("(")]
        LParen,
        #[token(")")]
        RParen,
        #[token("{")]
        LBrace,
        #[token("}")]
        RBrace,
        #[token("[")]
        LBracket,
        #[token("]")]
        RBracket,
        #[token(",")]
        Comma,
        #[token(";")]
        Semi,
        #[token(":")]
        Colon,
        #[token("?")]
        Question,
        #[token(".")]
        Dot,
        #[token("=")]
        Eq,
        #[token("!")]
        Bang,
        #[token("||")]
        OrOr,
        #[token("&&")]
        AndAnd,
        #[token("|")]
        Pipe,
        #[token("^")]
        Caret,
        #[token("&")]
        Amp,
        #[token("==")]
        EqEq,
        #[token("!=")]
        NotEq,
        #[token("<")]
        Less,
        #[token(">")]
        Greater,
        #[token("<=")]
        LessEq,
        #[token(">=")]
        GreaterEq,
        #[token("<<")]
        Shl,
        #[token(">>")]
        Shr,
        #[token("+")]
        Plus,
        #[token("-")]
        Minus,
        #[token("*")]
        Star,
        #[token("/")]
        Slash,
        #[token("%")]
        Percent,
        #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
        Name,
        #[regex(r"[0-9]+")]
        Number,
        /// The end of input, or text that is no token.
        End,
    }
}
