fn main() -> Result<(), parsegen_build::Error> {
    if cfg!(feature = "tree") {
        parsegen_build::compile("src/lossless.y")?;
    }
    parsegen_build::compile("src/python.y")
}
