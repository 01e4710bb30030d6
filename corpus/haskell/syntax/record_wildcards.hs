{-# LANGUAGE NamedFieldPuns, RecordWildCards #-}
-- Record puns, wildcards, updates and fields shared between constructors.
data Server = Server { host :: String, port :: Int, secure :: Bool } deriving (Show, Eq)

data Job
  = Once { jobId :: Int, at :: Int }
  | Every { jobId :: Int, at :: Int, period :: Int }
  | Idle {}
  deriving Show

url :: Server -> String
url Server {..} = (if secure then "https" else "http") ++ "://" ++ host ++ ":" ++ show port

local :: Int -> Server
local port = Server {..}
  where
    host = "example.org"
    secure = port == 443

nextRun :: Int -> Job -> Maybe Int
nextRun now Once {at} | at >= now = Just at
nextRun now Every {at = start, ..} = Just (now + (start - now) `mod` period)
nextRun _ _ = Nothing

isEvery :: Job -> Bool
isEvery Every {} = True
isEvery _ = False

main :: IO ()
main = do
  port <- readLn
  let s = local port
      jobs = [Once {at = 5, jobId = 1}, Every 2 3 10, Idle]
  putStrLn (url s)
  putStrLn (url (local 443) {host = "example.com"})
  print Server {port, host = "example.net", secure = True}
  print (map (nextRun 20) jobs, map isEvery jobs)
  print [j {at = port} | j <- take 2 jobs]
