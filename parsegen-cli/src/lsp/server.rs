//! What to do with each message, from `initialize` to `exit`.

use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as notifications, Notification as _};
use lsp_types::request::{self as requests, Request as _};
use lsp_types::{CodeActionKind, CodeActionParams, CodeActionResponse};
use parsegen_core::syntax::Dialect;
use serde_json::Value;

use super::capabilities::{self, Client};
use super::checks::{Checks, Progress};
use super::diagnostics::{self, Shown};
use super::transport::Incoming;
use super::workspace::Workspace;
use super::{language, names};
use crate::exit::Verdict;
use crate::stderr;

/// A check starts once typing has paused for this long.
const PAUSE: Duration = Duration::from_millis(100);

pub enum Event {
    Client(Incoming),
    Check(Progress),
}

pub struct Server<'a> {
    out: &'a mut dyn Write,
    phase: Phase,
    client: Client,
    workspace: Workspace,
    checks: Checks,
    shown: Shown,
    /// When to see which grammars have changed.
    review_at: Option<Instant>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    New,
    Serving,
    ShutDown,
}

type Answer = Result<Value, (ErrorCode, String)>;

impl<'a> Server<'a> {
    pub fn new(dialect: Option<Dialect>, events: Sender<Event>, out: &'a mut dyn Write) -> Self {
        let mut workspace = Workspace::default();
        workspace.dialect = dialect;
        Self {
            out,
            phase: Phase::New,
            client: Client::default(),
            workspace,
            checks: Checks::new(move |progress| _ = events.send(Event::Check(progress))),
            shown: Shown::default(),
            review_at: None,
        }
    }

    /// Gives a verdict when it is time to exit.
    pub fn handle(&mut self, event: Event) -> io::Result<Option<Verdict>> {
        let incoming = match event {
            Event::Client(incoming) => incoming,
            Event::Check(progress) => {
                self.checks.note(progress);
                return Ok(None);
            }
        };
        match incoming {
            Incoming::Malformed(malformed) => malformed.reply(self.out)?,
            Incoming::Message(Message::Request(request)) => self.reply(request)?,
            Incoming::Message(Message::Response(_)) => {}
            Incoming::Message(Message::Notification(notification))
                if notification.method != notifications::Exit::METHOD =>
            {
                let method = notification.method.clone();
                if let Err(error) = self.take_note(notification) {
                    stderr::print(&format!("parsegen: cannot read a {method}: {error}\n"));
                }
            }
            Incoming::Message(Message::Notification(_)) | Incoming::End => {
                let is_orderly = self.phase == Phase::ShutDown;
                return Ok(Some(if is_orderly {
                    Verdict::Fine
                } else {
                    Verdict::HasErrors
                }));
            }
        }
        Ok(None)
    }

    pub fn next_deadline(&self) -> Option<Instant> {
        let deadline = self.review_at.or(self.checks.next_deadline());
        deadline.filter(|_| self.phase == Phase::Serving)
    }

    /// Starts the checks that are due, and shows what finished ones have found.
    pub fn catch_up(&mut self) -> io::Result<()> {
        if self.phase != Phase::Serving || self.review_at.is_some_and(|time| time > Instant::now())
        {
            return Ok(());
        }
        if self.review_at.take().is_some() {
            let grammars = self.workspace.in_view();
            self.shown
                .keep_only(|root| grammars.iter().any(|grammar| grammar.root() == root));
            self.checks.follow(grammars);
        }
        self.checks.start_waiting();
        for grammar in self.checks.take_due() {
            self.shown
                .replace(&grammar, self.checks.diagnostics(&grammar));
        }
        for update in self.shown.take_updates(&self.workspace.documents) {
            self.send(
                Notification::new(notifications::PublishDiagnostics::METHOD.into(), update).into(),
            )?;
        }
        Ok(())
    }

    fn send(&mut self, message: Message) -> io::Result<()> {
        message.write(&mut self.out)
    }

    fn take_note(
        &mut self,
        Notification { method, params }: Notification,
    ) -> serde_json::Result<()> {
        use notifications::*;
        fn read<N: Notification>(params: Value) -> serde_json::Result<N::Params> {
            serde_json::from_value(params)
        }

        let workspace = &mut self.workspace;
        let mut wait = Duration::ZERO;
        match method.as_str() {
            _ if self.phase != Phase::Serving => return Ok(()),
            DidOpenTextDocument::METHOD => {
                workspace.open(read::<DidOpenTextDocument>(params)?.text_document)
            }
            DidChangeTextDocument::METHOD => {
                workspace.change(read::<DidChangeTextDocument>(params)?);
                wait = PAUSE;
            }
            DidSaveTextDocument::METHOD => {
                workspace.note_saved(&read::<DidSaveTextDocument>(params)?.text_document.uri)
            }
            DidCloseTextDocument::METHOD => {
                workspace.close(&read::<DidCloseTextDocument>(params)?.text_document.uri)
            }
            DidChangeWatchedFiles::METHOD => {
                for change in read::<DidChangeWatchedFiles>(params)?.changes {
                    workspace.note_saved(&change.uri);
                }
            }
            _ => return Ok(()),
        }
        self.review_at = Some(Instant::now() + wait);
        Ok(())
    }

    fn reply(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        let answer = catch_unwind(AssertUnwindSafe(|| self.answer(&method, params)));
        let answer =
            answer.unwrap_or_else(|_| Err((ErrorCode::InternalError, "parsegen has a bug".into())));
        self.send(Message::Response(match answer {
            Ok(result) => Response::new_ok(id, result),
            Err((code, message)) => Response::new_err(id, code as i32, message),
        }))
    }

    fn answer(&mut self, method: &str, params: Value) -> Answer {
        match (self.phase, method) {
            (Phase::New, requests::Initialize::METHOD) => self.initialize(&params),
            (Phase::New, _) => Err((
                ErrorCode::ServerNotInitialized,
                "`initialize` comes first".into(),
            )),
            (Phase::ShutDown, _) => Err((
                ErrorCode::InvalidRequest,
                "only `exit` follows `shutdown`".into(),
            )),
            (_, requests::Initialize::METHOD) => {
                Err((ErrorCode::InvalidRequest, "`initialize` comes once".into()))
            }
            (_, requests::Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            _ => self.answer_about_grammar(method, params),
        }
    }

    fn initialize(&mut self, params: &Value) -> Answer {
        self.client = Client::new(params);
        self.workspace.dialect = self.client.dialect.or(self.workspace.dialect);
        for folder in &self.client.folders {
            self.workspace.add_folder(folder, usize::MAX);
        }
        self.phase = Phase::Serving;
        to_answer::<requests::Initialize>(capabilities::of_server(&self.client))
    }

    fn answer_about_grammar(&mut self, method: &str, params: Value) -> Answer {
        use requests::*;
        let Self {
            workspace,
            checks,
            client,
            ..
        } = self;
        match method {
            GotoDefinition::METHOD => on::<GotoDefinition>(params, |params| {
                names::definition(names::cursor(
                    workspace,
                    &params.text_document_position_params,
                )?)
            }),
            References::METHOD => {
                on::<References>(params, |params| names::references(workspace, &params))
            }
            DocumentHighlightRequest::METHOD => on::<DocumentHighlightRequest>(params, |params| {
                names::cursor(workspace, &params.text_document_position_params)
                    .map(names::highlights)
            }),
            PrepareRenameRequest::METHOD => on_fallible::<PrepareRenameRequest>(params, |params| {
                names::cursor(workspace, &params)
                    .map(names::prepare_rename)
                    .transpose()
            }),
            Rename::METHOD => {
                // It may find that files have changed on disk.
                self.review_at.get_or_insert_with(Instant::now);
                on_fallible::<Rename>(params, |params| names::rename(workspace, &params).map(Some))
            }
            HoverRequest::METHOD => on::<HoverRequest>(params, |params| {
                let (grammar, place) =
                    names::cursor(workspace, &params.text_document_position_params)?;
                language::hover(&grammar, checks.types(&grammar), place)
            }),
            Completion::METHOD => on::<Completion>(params, |params| {
                let (grammar, place) = names::cursor(workspace, &params.text_document_position)?;
                Some(language::completion(&grammar, place))
            }),
            CodeActionRequest::METHOD => {
                on::<CodeActionRequest>(params, |params| quick_fixes(workspace, checks, &params))
            }
            DocumentSymbolRequest::METHOD => on::<DocumentSymbolRequest>(params, |params| {
                let (grammar, file) = workspace.find(&params.text_document.uri)?;
                Some(language::outline(&grammar, file, client))
            }),
            SemanticTokensFullRequest::METHOD => {
                on::<SemanticTokensFullRequest>(params, |params| {
                    let (grammar, file) = workspace.find(&params.text_document.uri)?;
                    Some(language::semantic_tokens(&grammar, file).into())
                })
            }
            InlayHintRequest::METHOD => on::<InlayHintRequest>(params, |params| {
                let (grammar, file) = workspace.find(&params.text_document.uri)?;
                Some(language::inlay_hints(&grammar, file, params.range))
            }),
            Formatting::METHOD => on::<Formatting>(params, |params| {
                let (grammar, file) = workspace.find(&params.text_document.uri)?;
                language::formatting(&grammar, file)
            }),
            _ => Err((
                ErrorCode::MethodNotFound,
                format!("there is no method `{method}`"),
            )),
        }
    }
}

fn quick_fixes(
    workspace: &mut Workspace,
    checks: &Checks,
    params: &CodeActionParams,
) -> Option<CodeActionResponse> {
    let are_wanted = params
        .context
        .only
        .as_ref()
        .is_none_or(|kinds| kinds.contains(&CodeActionKind::QUICKFIX));
    let (grammar, file) = workspace
        .find(&params.text_document.uri)
        .filter(|_| are_wanted)?;
    let fixes =
        diagnostics::quick_fixes(&grammar, checks.diagnostics(&grammar), file, params.range);
    Some(fixes.into_iter().map(Into::into).collect())
}

fn on<R: requests::Request>(params: Value, handler: impl FnOnce(R::Params) -> R::Result) -> Answer {
    on_fallible::<R>(params, |params| Ok(handler(params)))
}

/// The handler's error is for the user to read.
fn on_fallible<R: requests::Request>(
    params: Value,
    handler: impl FnOnce(R::Params) -> Result<R::Result, String>,
) -> Answer {
    let params = serde_json::from_value(params)
        .map_err(|error| (ErrorCode::InvalidParams, error.to_string()))?;
    to_answer::<R>(handler(params).map_err(|reason| (ErrorCode::RequestFailed, reason))?)
}

fn to_answer<R: requests::Request>(result: R::Result) -> Answer {
    serde_json::to_value(result).map_err(|error| (ErrorCode::InternalError, error.to_string()))
}
