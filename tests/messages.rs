//! Errors and warnings as a whole: how many come, in what form, and with what exit code.

mod common;

use common::Folder;
use serde_json::{Value, json};

/// The exit code, and each message.
fn messages(folder: &Folder, command: &str) -> (i32, Vec<Value>) {
    let (code, _, said) = folder.shell(&format!("lozenge {command} --message-format json"));
    (code, said.lines().map(|line| serde_json::from_str(line).expect(line)).collect())
}

/// The file and line of each message, which must have this severity.
fn places(folder: &Folder, severity: &str) -> Vec<String> {
    let (code, all) = messages(folder, "check p.hs");
    assert_eq!(code, i32::from(severity == "error"), "{all:?}");
    assert!(all.iter().all(|one| one["severity"] == severity), "{all:?}");
    all.iter().map(|one| format!("{}:{}", one["file"].as_str().unwrap(), one["line"])).collect()
}

/// The lines that end in `-- !` are those that get a message, one each.
#[track_caller]
fn assert_marked(severity: &str, program: &str) {
    let folder = Folder::with("");
    folder.write("p.hs", program);
    let marked = program.lines().enumerate().filter(|(_, line)| line.ends_with("-- !"));
    let expected: Vec<_> = marked.map(|(i, _)| format!("p.hs:{}", i + 1)).collect();
    assert_eq!(places(&folder, severity), expected, "{program}");
}

#[test]
fn every_independent_error_is_reported_and_no_other() {
    for program in [
        "f :: Int -> Int\nf x = x + True -- !\ng :: Bool\ng = nowhere -- !\n\
         h :: Strng -- !\nh = \"a\"\nmain = print (f 1, g, h)",
        // What uses a wrong definition is not blamed for it.
        "f x = missing x -- !\ng = f True && f 'x'\nh = f 1 ++ f 2\nmain = print (length 'a') -- !",
        "f x = (x + ) ) -- !\ng = 1\nh = let in ) 2 -- !\nmain = print (f g + h)",
        "main = do\n  readLn >>= print -- !\n  print (read \"1\") -- !",
        "data T = A Missing -- !\ndata U = B | C Absent -- !\nmain = pure ()",
        "import Data.List (nothing) -- !\nimport Data.Char (neither) -- !\nmain = pure ()",
        "import Nowhere -- !\nimport NorHere -- !\nmain = print something",
        "class C a where { m :: a -> Int }\ninstance C Bool where m b = b -- !\n\
         instance C Char where m c = c -- !\nmain = print (m 'x' && True) -- !",
        "main = do\n  print first -- !\n  print second -- !\n  putStrLn True -- !\n  putStrLn \"fine\"",
    ] {
        assert_marked("error", program);
    }
}

#[test]
fn errors_of_several_modules_come_in_one_run() {
    let folder = Folder::with("");
    folder.write("p.hs", "import A\nimport B\nmain = print (a, b)\n");
    folder.write("A.hs", "module A where\na :: Int\na = 'a'\n");
    folder.write("B.hs", "module B where\n\nb :: Int\nb = 'b'\n");
    assert_eq!(places(&folder, "error"), ["A.hs:3", "B.hs:4"]);
}

#[test]
fn json_has_what_an_editor_needs() {
    let folder = Folder::with("");
    folder.write("p.hs", "é :: Strng\né = \"\"\nmain = putStr é\n");
    let (_, _, rendered) = folder.shell("lozenge check p.hs");
    let label = json!({
        "file": "p.hs", "line": 1, "column": 6, "end_line": 1, "end_column": 11, "label": "not in scope",
    });
    let expected = json!({
        "version": 1, "severity": "error", "message": "cannot find the type or class `Strng`",
        "file": "p.hs", "line": 1, "column": 6, "labels": [label], "note": null,
        "help": "did you mean `String`?", "rendered": rendered.trim_end(),
    });
    for command in
        ["check p.hs", "build p.hs -o p", "emit c p.hs", "eval --lazy p.hs", "stack p.hs"]
    {
        assert_eq!(messages(&folder, command), (1, vec![expected.clone()]), "{command}");
    }
    folder.write("p.core", "λ w.\n  nowhere");
    let (code, all) = messages(&folder, "check p.core");
    assert_eq!((code, &all[0]["line"], &all[0]["column"]), (1, &json!(2), &json!(3)));
    let (code, all) = messages(&folder, "check absent.hs");
    assert_eq!((code, &all[0]["severity"], &all[0]["file"]), (2, &json!("error"), &Value::Null));
}

#[test]
fn warnings_can_be_denied() {
    let folder = Folder::with("");
    folder.write("p.hs", "f :: Int -> Int\nf 1 = 2\nmain = readLn >>= print . f\n");
    for command in ["check", "emit c -o out", "build -O0 -o out"] {
        folder.expect(&format!("lozenge {command} --deny-warnings p.hs"), 1, "", "non-exhaustive");
        folder.expect("test ! -e out", 0, "", "");
    }
    folder.expect("lozenge check p.hs", 0, "", "warning: non-exhaustive");
    folder.write("p.hs", "main = print 1\n");
    folder.expect("lozenge run -O0 --deny-warnings p.hs", 0, "1\n", "");
}

#[test]
fn a_dropped_cell_is_warned_of() {
    let start = "import Control.Monad\nimport Data.IORef\nimport Lozenge\nimport Lozenge.List (List (..))\n\
                 import qualified Lozenge.List as L\nimport qualified Lozenge.Map as M\n\
                 import qualified Lozenge.Heap as H\nimport qualified Lozenge.Queue as Q\n\
                 again act = readLn >>= \\n -> forM_ [1 .. n :: Int] act\n";
    for rest in [
        "main = again $ \\i -> do\n  d <- newDia -- !\n  print i",
        "main = again $ \\i -> do\n  _spare <- newDia\n  print i",
        "main = again $ \\i -> do\n  d <- newDia -- !\n  when (i > 2) (freeDia d)",
        "main = again $ \\i -> do\n  d <- newDia\n  if i > 2 then freeDia d else error \"no more\"",
        "rest (Cons d x xs) = xs -- !\nrest Nil = Nil\nmain = again $ \\i -> L.fromList [1 .. i] >>= L.free . rest",
        "main = again $ \\i -> do\n  xs <- L.fromList [1 .. i]\n  print (sum xs) -- !",
        "main = again $ \\i -> L.fromList [1 .. i] >>= L.drain print . L.reverse . L.sort",
        "main = again $ \\i -> L.fromList [1 .. i] >>= \\xs -> case L.partition even xs of\n  \
           (a, b) -> case L.splitAt 2 (L.merge a b) of (c, d) -> L.free (L.append c (L.map abs d))",
        "main = again $ \\i -> do\n  (old, m) <- M.fromList (zip [1 .. i] [i ..]) >>= \\m -> \
           (\\d -> M.insert d 2 0 m) <$> newDia\n  mapM_ freeDia old\n  \
           case M.delete 1 m of (gone, rest) -> mapM_ (freeDia . fst) gone >> M.free rest",
        "main = again $ \\i -> H.fromList (zip [1 .. i] [i ..]) >>= H.drain (curry print)",
        "main = again $ \\i -> Q.append <$> Q.fromList [1 .. i] <*> Q.fromList [i] >>= Q.drain print",
        // No cell is wanted after these are dropped.
        "main = readLn >>= \\n -> L.fromList [1 .. n :: Int] >>= print . sum",
        "main = newIORef Nil >>= \\all -> again $ \\i -> newDia >>= \\d -> modifyIORef all (Cons d i)",
    ] {
        assert_marked("warning", &format!("{start}{rest}\n"));
    }
}
