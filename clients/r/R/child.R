# Keeps one Java process between calls. Its protocol is described in the class CommandServer.

children <- new.env()

launcher <- function() {
  if (nzchar(Sys.getenv("GEC"))) {
    if (!nzchar(Sys.which(path.expand(Sys.getenv("GEC"))))) {
      fail(paste0("The variable GEC names ", Sys.getenv("GEC"), ", which is not a program."), "no-launcher")
    }
    return(path.expand(Sys.getenv("GEC")))
  }
  home <- Sys.getenv("JAVA_HOME")
  java <- Sys.which(if (nzchar(home)) file.path(home, "bin", "java") else "java")
  if (!nzchar(java)) {
    fail("gec needs Java 17 or later: put java on the PATH, or set JAVA_HOME.", "no-java")
  }
  bundle <- system.file("java", package = "gec")
  if (!nzchar(bundle)) {
    fail("This copy of gec was installed without its jars: set GEC to a launcher.", "no-launcher")
  }
  c(
    java, paste0("@", file.path(bundle, "jvm.options")), "--add-modules=jdk.incubator.vector,ALL-DEFAULT",
    strsplit(trimws(Sys.getenv("GEC_JAVA_OPTS")), " +")[[1]],
    "--module-path", file.path(bundle, "lib"), "--module", "org.gec.cli/org.gec.cli.Main"
  )
}

# A child cannot follow a change in these variables, or in the working directory, so such a change starts a new one.
current_setting <- function() {
  c(getwd(), Sys.getenv(c(
    "GEC", "GEC_JAVA_OPTS", "GEC_DEBUG", "JAVA_HOME", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "PATH"
  )))
}

# The launcher reads the first command's words, to build the extensions that they ask for. The child exits when its
# input closes. It is not killed by a finaliser, which a forked copy of this session would run too.
start_child <- function(words) {
  command <- launcher()
  log <- tempfile("gec-log")
  list(setting = current_setting(), log = log, process = processx::process$new(
    command[1], c(command[-1], "serve", words),
    stdin = "|", stdout = "|", stderr = log, cleanup = FALSE, poll_connection = FALSE,
    env = if (!l10n_info()[["UTF-8"]]) c("current", LC_ALL = "C.UTF-8")
  ))
}

stop_child <- function(child) {
  child$process$kill()
  unlink(child$log)
}

# Returns a child that has finished a command, or one whose `finished` is FALSE because it ended first. Its `started`
# says whether it got as far as the command.
ask_child <- function(child, words) {
  hex <- vapply(words, function(word) paste(charToRaw(word), collapse = ""), "")
  unsent <- charToRaw(paste0(paste(hex, collapse = " "), "\n"))
  while (length(unsent)) {
    unsent <- tryCatch(child$process$write_input(unsent), error = function(gone) NULL)
  }
  said <- character()
  while (!any(startsWith(said, "gec-done")) && child$process$is_incomplete_output()) {
    child$process$poll_io(200)
    said <- c(said, child$process$read_output_lines())
  }
  child[c("started", "finished")] <- list("gec-started" %in% said, any(startsWith(said, "gec-done")))
  child
}

read_result <- function(path) {
  if (isTRUE(file.size(path) > 0)) tryCatch(jsonlite::read_json(path), error = function(problem) NULL)
}

# Takes the idle child of this process. A forked session has another process id, and so starts a child of its own.
take_child <- function() {
  owner <- as.character(Sys.getpid())
  child <- children[[owner]]
  children[[owner]] <- NULL
  child
}

# Returns a command's JSON as `result` or, if it gave none, what it said. An interrupt stops the child.
run_command <- function(words, folder) {
  # Plugins' jars may be rebuilt between calls, and a study or Spark may leave much behind, so they get a new child.
  keep <- !nzchar(Sys.getenv("GEC_PLUGINS")) && !any(grepl("^(simulate$|--plugin|--spark)", words))
  files <- as_utf8(file.path(folder, c("result.json", "errors.txt")))
  child <- if (keep) take_child()
  on.exit(if (!is.null(child)) stop_child(child))
  answered <- FALSE
  if (identical(child$setting, current_setting())) {
    child <- ask_child(child, c(files, words))
    result <- if (child$finished) read_result(files[1])
    # A new child's launcher may be able to build the extension that this one lacks.
    answered <- child$started && !identical(result$error$code, "missing-extension")
  }
  if (!answered) {
    if (!is.null(child)) stop_child(child)
    child <- start_child(words)
    child <- ask_child(child, c(files, words))
    result <- if (child$finished) read_result(files[1])
  }
  said <- if (is.null(result)) readLines(if (child$finished) files[2] else child$log, warn = FALSE)
  if (child$finished && keep) {
    children[[as.character(Sys.getpid())]] <- child
    child <- NULL
  }
  list(result = result, said = paste(said, collapse = "\n"))
}

.onUnload <- function(libpath) { # nolint: object_name_linter.
  child <- take_child()
  if (!is.null(child)) stop_child(child)
}
