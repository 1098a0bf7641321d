[<EntryPoint>]
let main _ = failwith "An import must not run main."
