//! The two small boards in `examples`, and a painted stack on each.

use super::Folder;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Board {
    Microbit,
    /// With the name of its chip.
    Avr(&'static str),
}

/// What a run on a painted stack wrote, and the bytes of stack that it used.
pub struct Painted {
    pub output: Vec<u8>,
    pub stack: u32,
}

impl Board {
    /// Of binutils, or `gcc` with no flags.
    pub fn tool(self, name: &str) -> String {
        format!("{}-{name}", if self == Board::Microbit { "arm-none-eabi" } else { "avr" })
    }

    /// With no `-O`.
    pub fn compiler(self) -> String {
        match self {
            Board::Microbit => "arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb -ffreestanding".into(),
            Board::Avr(chip) => format!("avr-gcc -mmcu={chip} -ffreestanding"),
        }
    }

    /// A folder with what runs an image, and with `board.a`, which has the hooks and the painter.
    pub fn workshop(self) -> Folder {
        let (folder, gcc) = (Folder::with(""), self.compiler());
        let (files, runner) = match self {
            Board::Microbit => ("microbit", "true".to_owned()),
            Board::Avr(_) => (
                "avr",
                format!("cc -O2 '{ROOT}/examples/avr/simulate.c' -lsimavr -lelf -o simulate"),
            ),
        };
        let sources = if files == "avr" { "board.c" } else { "startup.c stop.c uart.c memory.c" };
        let line = format!(
            "{runner} && cp '{ROOT}'/examples/{files}/* '{ROOT}'/tests/programs/boards/* . && \
             {gcc} -Os -c {sources} paint.c && {} rc board.a *.o",
            self.tool("ar")
        );
        folder.expect(&line, 0, "", "");
        folder
    }

    /// The command that compiles `name.c` for the painter.
    pub fn compile(self, name: &str, level: &str) -> String {
        let renamed = "-Dlozenge_main=painted_main -Dlozenge_trap=painted_trap";
        format!("{} -O{level} {renamed} -c {name}.c", self.compiler())
    }

    /// The command, for a workshop.
    pub fn link(self, objects: &str, image: &str) -> String {
        let flags = if self == Board::Microbit { "-nostdlib -T microbit.ld" } else { "" };
        format!("{} {flags} {objects} board.a -lgcc -o {image}", self.compiler())
    }

    /// The command, for a workshop.
    pub fn run(self, image: &str) -> String {
        match self {
            Board::Microbit => format!("timeout 60 ./run.sh {image}"),
            Board::Avr(chip) => format!("MCU={chip} timeout 60 ./simulate {image}"),
        }
    }
}

/// Runs a command that runs a painted image.
pub fn painted(folder: &Folder, command: &str) -> Painted {
    let run = folder.command(command).output().unwrap();
    let said = String::from_utf8_lossy(&run.stderr);
    let used =
        said.trim().strip_prefix("error: used ").unwrap_or_else(|| panic!("{command}: {run:?}"));
    Painted { stack: u32::from_str_radix(used, 16).unwrap(), output: run.stdout }
}

/// The bytes of flash and of RAM that an object or an image takes.
pub fn sizes(folder: &Folder, board: Board, file: &str) -> (u32, u32) {
    let (_, table, _) = folder.shell(&format!("{} {file} | tail -1", board.tool("size")));
    let [text, data, bss] =
        [0, 1, 2].map(|i| table.split_whitespace().nth(i).unwrap().parse::<u32>().unwrap());
    (text + data, data + bss)
}
