-- Proves and refutes facts about floats with SBV. The solver is whatever SBV_Z3 names.
{-# LANGUAGE FlexibleContexts, ScopedTypeVariables #-}
import Data.List (sort)
import Data.SBV
import Data.SBV.Control

verdict :: Provable a => String -> a -> IO ()
verdict name property = do
  ThmResult result <- proveWith z3 property
  putStrLn $ name ++ ": " ++ case result of
    Unsatisfiable {} -> "proved"
    Satisfiable {} -> "refuted"
    _ -> "no verdict"

main :: IO ()
main = do
  verdict "addition commutes" $ \(x :: SFloat) y -> fpIsEqualObject (x + y) (y + x)
  verdict "addition associates" $ \(x :: SFloat) y z ->
    sAll fpIsPoint [x, y, z] .=> fpIsEqualObject ((x + y) + z) (x + (y + z))
  verdict "equality is reflexive" $ \(x :: SDouble) -> x .== x
  verdict "a square is not negative" $ \(x :: SDouble) -> sNot (x * x .< 0)
  verdict "the mode does not matter" $ \mode (x :: SFloat) y ->
    fpIsEqualObject (fpAdd mode x y) (x + y)
  verdict "a byte survives a float" $ \(b :: SWord8) ->
    fromSFloat sRNE (toSFloat sRNE b) .== b
  verdict "the sign is the top bit" $ \(x :: SFloat) ->
    fpIsNegative x .=> msb (sFloatAsSWord32 x)

  -- Haskell's own arithmetic judges a model.
  absorbing <- sat $ \(x :: SDouble) -> fpIsPoint x .&& x + 1 .== x
  putStrLn $ "the model holds: " ++ show (fmap (\(x :: Double) -> x + 1 == x) (extractModel absorbing))

  roots <- allSat $ \(x :: SFloat) -> x * x .== 4
  putStrLn $ "the roots of 4: " ++ show (sort (extractModels roots :: [Float]))

  core <- runSMT $ do
    setOption (ProduceUnsatCores True)
    x <- sFloat "x"
    namedConstraint "small" (x .< 1)
    query $ do
      first <- inNewAssertionStack (constrain (x .> 0) >> checkSat)
      namedConstraint "large" (x .> 2)
      second <- checkSat
      names <- getUnsatCore
      return (first, second, sort names)
  putStrLn $ "a dialogue: " ++ show core
