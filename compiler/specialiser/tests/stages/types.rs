use crate::{value, with_shapes};
use lozenge_specialiser::types::{Env, Sort, Target};

#[test]
fn equal_types_are_one_ground_type() {
    with_shapes("f :: a -> Maybe a\nf = Just\nmain = print (f 'x')", |program, shapes| {
        let (types, f) = (shapes.types, crate::code(program, "f"));
        let [int, bool] = ["Int", "Bool"].map(|name| types.named(name, &[]));
        let result = |ty| types.result_type(f, types.env_for(f, &[ty], Env::default()), 1);
        assert_eq!(result(int), Some(types.named("Maybe", &[int])));
        assert_ne!(result(int), result(bool));
    });
}

#[test]
fn a_type_has_the_sort_of_what_it_holds() {
    let text = "a :: Maybe Int\na = Nothing\nb :: [Int]\nb = []\nc :: Maybe [Int]\nc = Nothing\n\
                d :: Int -> Int\nd = id\nmain :: IO ()\nmain = pure ()";
    with_shapes(text, |program, shapes| {
        let ground = |name| shapes.types.ground(crate::code(program, name).ty, Env::default());
        let sorts = ["a", "b", "c", "d", "main"].map(|name| shapes.types.sort(ground(name)));
        assert_eq!(sorts, [Sort::Plain, Sort::Stream, Sort::Mixed, Sort::Function, Sort::Action]);
    });
}

#[test]
fn a_method_is_its_instances_code_or_else_the_default() {
    let text = "class Size a where\n  size :: a -> Int\n  size _ = 0\n\
                instance Size Int where\n  size n = n\ninstance Size Bool\nmain = pure ()";
    with_shapes(text, |program, shapes| {
        let line_at = |ty| {
            let types = [shapes.types.named(ty, &[])];
            match shapes.types.resolve_global(value(program, "size"), &types, Env::default()) {
                Ok((Target::Code(code), _)) => program.sources.place(program.code(code).span),
                _ => "no code".to_owned(),
            }
        };
        assert_eq!(["Int", "Bool", "Char"].map(line_at), ["Main.hs:5:3", "Main.hs:3:3", "no code"]);
    });
}
